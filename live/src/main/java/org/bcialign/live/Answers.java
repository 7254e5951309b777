package org.bcialign.live;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.bcialign.core.epoch.Cue;
import org.bcialign.core.epoch.Flag;
import org.bcialign.core.live.LiveOutput;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.speller.Cell;
import org.bcialign.live.page.Page;
import org.bcialign.spi.Notices;

/** Hands each decision and letter to its outlet first, then to the page, and keeps it for the end. */
final class Answers implements AutoCloseable {
    private final Publisher publisher;
    private final Page page;
    private final List<String> cells;
    private final int columns;
    private final DecisionSpool spool = new DecisionSpool();
    private final List<LiveOutput.Selection> selections = new ArrayList<>();
    private final List<Cell> believed = new ArrayList<>();
    private String run = "";
    private int trial;

    /** A speller's letters go row by row, with so many in a row. */
    Answers(Publisher publisher, Page page, List<String> cells, int columns) {
        this.publisher = publisher;
        this.page = page;
        this.cells = cells;
        this.columns = columns;
    }

    /** Its name fills the column {@code file}, and its trials count from 1. */
    void startRun(String name) {
        run = name;
        trial = 0;
    }

    /** The function gives the LSL time of a second of the run. */
    void take(LiveOutput output, DoubleUnaryOperator timeOf, Notices notices) {
        for (LiveOutput.Timed timed : output.decisions()) {
            Cue cue = timed.prediction().cue();
            Prediction decision =
                    timed.prediction().at(new Cue(run, ++trial, cue.onset(), cue.label(), cue.stimulus()));
            double time = timeOf.applyAsDouble(timed.time());
            publisher.decided(decision, time);
            page.showDecision(decision, time);
            if (decision.flag() == Flag.INCOMPLETE) {
                notices.warn("A trial reached beyond the signal and had to be left out.");
            } else {
                spool.add(decision);
            }
        }
        output.selections().forEach(selection -> spell(selection, timeOf.applyAsDouble(selection.time())));
    }

    List<Prediction> decisions() {
        return spool.all();
    }

    List<LiveOutput.Selection> selections() {
        return List.copyOf(selections);
    }

    @Override
    public void close() {
        spool.close();
    }

    private void spell(LiveOutput.Selection selection, double time) {
        selections.add(selection);
        selection.appendTo(believed);
        List<String> text = believed.stream().map(this::letter).toList();
        publisher.spelt(letter(selection.cell()), String.join("", text), time);
        page.showText(selections.stream().map(each -> letter(each.cell())).toList(), text, selection, time);
    }

    private String letter(Cell cell) {
        return cells.get((cell.row() - 1) * columns + cell.column() - 1);
    }
}
