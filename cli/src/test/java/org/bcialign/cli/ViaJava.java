package org.bcialign.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.api.Alignments;
import org.bcialign.api.Decision;
import org.bcialign.api.Model;
import org.bcialign.api.Score;
import org.bcialign.api.Session;
import org.bcialign.api.SessionOptions;
import org.bcialign.api.Study;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.simulate.Simulator;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/** The package {@code org.bcialign.api}. */
record ViaJava(SimulatedLab lab)
        implements EntryPoint,
                EntryPoint.Trains,
                EntryPoint.Predicts,
                EntryPoint.Classifies,
                EntryPoint.Aligns,
                EntryPoint.Evaluates,
                EntryPoint.Streams {
    @Override
    public void train(String pipeline, Path model) {
        Study.open(lab.study()).without(SimulatedLab.NEWCOMER).train(pipeline).save(model);
    }

    @Override
    public double[] predict(String name, Adapt adapt, double abstain) {
        Model model = Model.load(name).abstainingBelow(abstain);
        List<Decision> decisions = model.predict(List.of(lab.recordingOf(SimulatedLab.NEWCOMER)), adapt, "1", "2");
        return DoubleStream.concat(
                        decisions.stream().mapToDouble(Decision::score),
                        decisions.stream()
                                .mapToDouble(each ->
                                        model.classes().indexOf(each.predicted().orElse(""))))
                .toArray();
    }

    @Override
    public double[] classify(String pipeline, Adapt adapt) {
        return Study.ofTrials(Simulator.RATE)
                .add("source", arrays(lab.trials()), lab.labels())
                .build()
                .withNotices(Notices.IGNORE)
                .train(pipeline)
                .predict(arrays(lab.newTrials()), adapt)
                .stream()
                .mapToDouble(each -> each.probabilities()[1])
                .toArray();
    }

    @Override
    public double[] align(String method, Adapt adapt) {
        return Stream.of(Alignments.align(method, arrays(lab.trials()), adapt))
                .flatMap(Stream::of)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    @Override
    public double[] evaluate(String pipeline, Adapt adapt) {
        return Study.open(lab.study()).evaluate(adapt, pipeline).stream()
                .mapToDouble(Score::auc)
                .toArray();
    }

    @Override
    public Playing open(String model, Recording recording, boolean speller) {
        SessionOptions options =
                SessionOptions.of(recording.channels(), recording.rate()).cues("1", "2");
        List<String> notices = new ArrayList<>();
        Session session = Model.load(model)
                .withNotices(notices::add)
                .open(
                        speller
                                ? options.speller(
                                        SimulatedLab.SIDE, SimulatedLab.SIDE, 0, SimulatedLab.SEQUENCES, Event.SEQUENCE)
                                : options);
        List<Session.Output> outputs = new ArrayList<>();
        return new Playing() {
            @Override
            public void mark(Event event) {
                session.mark(event.code(), event.onset(), event.stimulus());
            }

            @Override
            public void push(Matrix block) {
                outputs.add(session.push(rows(block)));
            }

            @Override
            public void pushAt(double time, Matrix block) {
                outputs.add(session.pushAt(time, rows(block)));
            }

            @Override
            public Heard finish() {
                outputs.add(session.endRun());
                session.close();
                return new Heard(
                        outputs.stream()
                                .flatMap(each -> each.decisions().stream())
                                .mapToDouble(Decision::score)
                                .toArray(),
                        outputs.stream()
                                        .flatMap(each -> each.selections().stream())
                                        .map(each -> SimulatedLab.letter(each.row(), each.column()))
                                        .collect(Collectors.joining("", "", " "))
                                + session.text().stream()
                                        .map(each -> SimulatedLab.letter(each.row(), each.column()))
                                        .collect(Collectors.joining()),
                        notices);
            }
        };
    }

    private static double[][] rows(Matrix block) {
        return IntStream.range(0, block.rows()).mapToObj(block::row).toArray(double[][]::new);
    }

    private static double[][][] arrays(List<Matrix> trials) {
        return trials.stream().map(ViaJava::rows).toArray(double[][][]::new);
    }
}
