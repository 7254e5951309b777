package org.bcialign.live;

import java.util.List;
import java.util.Optional;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.signal.Event;
import org.bcialign.live.lsl.Lsl;
import org.bcialign.live.lsl.Outlet;
import org.bcialign.live.lsl.StreamKind;
import org.bcialign.live.receive.StreamChoice;
import org.bcialign.spi.Matrix;

/** The streams that a session sends, for games and stimulus programs. Every time is on this computer's LSL clock. */
final class Publisher implements AutoCloseable {
    static final StreamKind PAGE_MARKERS = StreamKind.markers(StreamChoice.PAGE_MARKERS);

    private final List<String> classes;
    private final Outlet decisions;
    private final Outlet probabilities;
    private final Optional<Outlet> letters;
    private final Optional<Outlet> pageMarkers;

    Publisher(Lsl lsl, List<String> classes, boolean spells, boolean mayGiveTask) {
        this.classes = classes;
        decisions = new Outlet(
                lsl,
                StreamKind.irregular(
                        "bcialign-decisions", "Decisions", StreamKind.Format.TEXT, List.of("class", "flag")));
        probabilities = new Outlet(
                lsl,
                StreamKind.irregular("bcialign-probabilities", "Probabilities", StreamKind.Format.DOUBLE, classes));
        StreamKind spelt =
                StreamKind.irregular("bcialign-letters", "Letters", StreamKind.Format.TEXT, List.of("letter", "text"));
        letters = spells ? Optional.of(new Outlet(lsl, spelt)) : Optional.empty();
        pageMarkers = mayGiveTask ? Optional.of(new Outlet(lsl, PAGE_MARKERS)) : Optional.empty();
    }

    /** An event as a sample of {@link StreamKind#markers}. */
    static List<String> sampleOf(Event event) {
        return List.of(event.code(), event.stimulus() == 0 ? "" : Integer.toString(event.stimulus()));
    }

    void decided(Prediction decision, double time) {
        decisions.push(
                List.of(
                        decision.predicted() < 0 ? "" : classes.get(decision.predicted()),
                        decision.flag().toString()),
                time);
        probabilities.push(new Matrix(classes.size(), 1, decision.probabilities()), time);
    }

    /** The text is as now believed, with that letter at its end. */
    void spelt(String letter, String text, double time) {
        letters.ifPresent(outlet -> outlet.push(List.of(letter, text), time));
    }

    void marked(Event mark) {
        pageMarkers.ifPresent(outlet -> outlet.push(sampleOf(mark), mark.onset()));
    }

    @Override
    public void close() {
        decisions.close();
        probabilities.close();
        letters.ifPresent(Outlet::close);
        pageMarkers.ifPresent(Outlet::close);
    }
}
