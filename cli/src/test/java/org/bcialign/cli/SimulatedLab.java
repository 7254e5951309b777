package org.bcialign.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Preprocessing;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.simulate.Simulator;
import org.bcialign.formats.Recordings;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.matfile.MatArray;
import org.bcialign.formats.matfile.MatWriter;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.formats.stored.PreprocessingCodec;
import org.bcialign.formats.study.StudyFile;
import org.bcialign.proto.service.SessionSettings;
import org.bcialign.proto.service.TrainSettings;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.workflow.demo.SimulatedStudy;

/** Simulated people, both as files in a folder and in memory, for every {@link EntryPoint}. */
final class SimulatedLab {
    static final String NEWCOMER = "sim3";
    static final String LETTERS = "ABCDEFGHI";
    static final String MEANT = "CAGEDBIF";
    static final int SIDE = 3;
    static final int SEQUENCES = 4;
    static final List<String> CUES = List.of("1", "2");

    private static final int CHANNELS = 5;
    private static final int TRIALS = 24;

    private final Path folder;

    SimulatedLab(Path folder) {
        this.folder = folder;
        SimulatedStudy.write(folder, Paradigms.MOTOR_IMAGERY, 3, TRIALS, CHANNELS);
        write(
                "trials.mat",
                new MatWriter()
                        .add("X", MatArray.of(trials()))
                        .add(
                                "y",
                                MatArray.column(
                                        Arrays.stream(labels()).asDoubleStream().toArray()))
                        .add("rate", Simulator.RATE));
        write("new.mat", new MatWriter().add("X", MatArray.of(newTrials())));
        write(
                "trials.yaml",
                Outputs.Content.of(
                        "paradigm: motor-imagery\nfiles: '{subject}als.mat'\nclasses: {left: 0, right: 1}\nfilter: none\n"));
        write(
                "script.mat",
                new MatWriter()
                        .add(
                                "scores",
                                MatArray.column(IntStream.range(0, TRIALS)
                                        .mapToDouble(Math::sin)
                                        .toArray())));
        write("spelling.mat", MatWriter.of(simulateSpelling()));
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    Path study() {
        return file("motor-imagery.yaml");
    }

    Path recordingOf(String subject) {
        return file("motor-imagery/" + subject + ".edf");
    }

    Recording read(String subject) {
        return Recordings.read(recordingOf(subject), ReadOptions.DEFAULT, Notices.IGNORE);
    }

    Recording newcomer() {
        return read(NEWCOMER);
    }

    Recording spelling() {
        return Recordings.read(file("spelling.mat"), ReadOptions.DEFAULT, Notices.IGNORE);
    }

    /** Cut trials of one subject, one of which is an artefact. */
    List<Matrix> trials() {
        List<Matrix> trials = new ArrayList<>(cut(read("sim1")));
        trials.set(15, trials.get(15).times(1e4));
        return trials;
    }

    int[] labels() {
        return read("sim1").events().stream()
                .mapToInt(event -> CUES.indexOf(event.code()))
                .toArray();
    }

    List<Matrix> newTrials() {
        return cut(newcomer());
    }

    static String letter(int row, int column) {
        return String.valueOf(LETTERS.charAt((row - 1) * SIDE + column - 1));
    }

    static double[] flat(List<Matrix> trials) {
        return trials.stream()
                .flatMapToDouble(trial -> Arrays.stream(trial.values()))
                .toArray();
    }

    /** For a live session on one of the recordings. */
    static SessionSettings settings(Recording recording, boolean speller) {
        SessionSettings.Builder settings = SessionSettings.newBuilder()
                .addAllChannels(recording.channels())
                .setRate(recording.rate())
                .addAllCueCodes(CUES);
        if (speller) {
            settings.getSpellerBuilder()
                    .setRows(SIDE)
                    .setColumns(SIDE)
                    .setSequences(SEQUENCES)
                    .addLetterCodes(Event.SEQUENCE);
        }
        return settings.build();
    }

    /** How the study cuts its recordings. */
    TrainSettings training(String pipeline) {
        StudyFile study = StudyFile.read(study());
        Preprocessing preprocessing = new Preprocessing(
                study.paradigm(), newcomer().channels(), Simulator.RATE, study.filter(), study.epoching());
        return TrainSettings.newBuilder()
                .setPipeline(pipeline)
                .setRecipe(PreprocessingCodec.encode(preprocessing))
                .build();
    }

    private void write(String name, Outputs.Content content) {
        Outputs.writeOne(file(name), content);
    }

    private static List<Matrix> cut(Recording recording) {
        return recording.events().stream()
                .map(event -> (int) ((event.onset() + 0.5) * recording.rate()))
                .map(first -> recording.segments().get(0).sliceColumns(first, first + 200))
                .toList();
    }

    private static Recording simulateSpelling() {
        Random random = new Random(1);
        double[][] signal = new double[3][];
        Arrays.setAll(
                signal,
                channel -> DoubleStream.generate(random::nextGaussian)
                        .limit((long) Simulator.RATE * (8L * MEANT.length() + 2))
                        .toArray());
        List<Event> events = new ArrayList<>();
        for (int letter = 0; letter < MEANT.length(); letter++) {
            int cell = LETTERS.indexOf(MEANT.charAt(letter));
            double onset = 1 + 8.0 * letter;
            events.add(new Event(Event.SEQUENCE, 0, onset));
            for (int sequence = 0; sequence < SEQUENCES; sequence++) {
                List<Integer> stimuli = new ArrayList<>(
                        IntStream.rangeClosed(1, 2 * SIDE).boxed().toList());
                Collections.shuffle(stimuli, random);
                for (int stimulus : stimuli) {
                    onset += 0.25;
                    boolean target = stimulus == 1 + cell / SIDE || stimulus == 1 + SIDE + cell % SIDE;
                    events.add(new Event(target ? "target" : "nontarget", 0, onset, stimulus));
                    Paradigms.ERP
                            .simulation()
                            .response()
                            .add(signal, target ? "2" : "1", (int) (onset * Simulator.RATE), Simulator.RATE, random);
                }
            }
        }
        return Recording.continuous(
                "spelling",
                List.of("Fz", "Cz", "Pz"),
                Simulator.RATE,
                Matrix.ofRows(signal).times(10),
                events);
    }
}
