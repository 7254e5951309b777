package org.bcialign.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.simulate.Simulator;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.matfile.MatWriter;
import org.bcialign.spi.Matrix;

/** Writes a study of three simulated people who spell eight letters of four sequences. */
final class SimulatedSpeller {
    static final double INTERVAL = 0.25;
    private static final int LETTERS = 8;
    private static final int SEQUENCES = 4;

    private SimulatedSpeller() {}

    /** With no rows, single cells flash. */
    static Path write(Path folder, int rows, int columns) throws IOException {
        for (int subject = 1; subject <= 3; subject++) {
            Outputs.writeOne(
                    folder.resolve("sim" + subject + ".mat"),
                    MatWriter.of(recording(new Random(subject), rows, columns)));
        }
        return Files.writeString(folder.resolve("speller.yaml"), """
                paradigm: erp
                files: "{subject}.mat"
                classes: {nontarget: 1, target: 2}
                filter: {type: butterworth, order: 4, band: [1, 12]}
                window: [0, 0.8]
                decimate: 4
                """);
    }

    private static Recording recording(Random random, int rows, int columns) {
        List<Integer> stimuli =
                new ArrayList<>(IntStream.rangeClosed(1, rows + columns).boxed().toList());
        int samples = (int) (Simulator.RATE * (4 + LETTERS * SEQUENCES * stimuli.size() * INTERVAL));
        double[][] signal = new double[4][];
        Arrays.setAll(
                signal,
                channel -> DoubleStream.generate(() -> 2 * random.nextGaussian())
                        .limit(samples)
                        .toArray());
        List<Event> events = new ArrayList<>();
        double time = 2;
        for (int letter = 0; letter < LETTERS; letter++) {
            events.add(new Event(Event.SEQUENCE, 0, time));
            List<Integer> targets =
                    List.of(rows == 0 ? 0 : 1 + random.nextInt(rows), rows + 1 + random.nextInt(columns));
            for (int sequence = 0; sequence < SEQUENCES; sequence++) {
                Collections.shuffle(stimuli, random);
                for (int stimulus : stimuli) {
                    String code = targets.contains(stimulus) ? "2" : "1";
                    events.add(new Event(code, 0, time, stimulus));
                    Paradigms.ERP
                            .simulation()
                            .response()
                            .add(signal, code, (int) (time * Simulator.RATE), Simulator.RATE, random);
                    time += INTERVAL;
                }
            }
        }
        return new Recording(
                "simulated",
                List.of("Fz", "Cz", "Pz", "Oz"),
                Simulator.RATE,
                Recording.Layout.CONTINUOUS,
                List.of(Matrix.ofRows(signal).times(5)),
                events);
    }
}
