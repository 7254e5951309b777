package org.bcialign.core.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.paradigm.Paradigm;
import org.bcialign.core.paradigm.Simulation;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.speller.Cell;
import org.bcialign.spi.Matrix;

/** Simulated EEG: the same cortical sources in every subject, mixed through a different head for each. */
public final class Simulator {
    public static final double RATE = 128;

    private static final List<String> NAMES =
            List.of("C3", "C4", "Pz", "Cz", "Fz", "FC3", "FC4", "CP3", "CP4", "P3", "P4", "Oz");
    private static final double MICROVOLTS = 6;
    private static final double LEAD_SECONDS = 2;

    private final Paradigm paradigm;
    private final int channels;
    private final long seed;

    public Simulator(Paradigm paradigm, int channels, long seed) {
        this.paradigm = paradigm;
        this.channels = channels;
        this.seed = seed;
    }

    /** The event codes count the classes from 1: left and right, non-target and target, or the lights. */
    public Recording subject(int number, int trials) {
        Random random = random(number);
        Simulation simulation = paradigm.simulation();
        double spacing = simulation.spacing();
        List<String> codes = new ArrayList<>(IntStream.range(0, trials)
                .mapToObj(i -> simulation.codes().get(i % simulation.codes().size()))
                .toList());
        Collections.shuffle(codes, random);
        List<Event> events = IntStream.range(0, trials)
                .mapToObj(i -> new Event(codes.get(i), 0, LEAD_SECONDS + i * spacing))
                .toList();
        return recording(number, events, random);
    }

    /** A subject of the paradigm erp who spells these cells. The stimuli count the rows from 1, and then the columns. */
    public Recording speller(int number, int rows, int columns, List<Cell> cells, int sequences) {
        Random random = random(number);
        List<Integer> stimuli =
                new ArrayList<>(IntStream.rangeClosed(1, rows + columns).boxed().toList());
        List<Event> flashes = new ArrayList<>();
        for (Cell cell : cells) {
            for (int sequence = 0; sequence < sequences; sequence++) {
                Collections.shuffle(stimuli, random);
                for (int stimulus : stimuli) {
                    boolean target = stimulus == cell.row() || stimulus == rows + cell.column();
                    double onset = LEAD_SECONDS
                            + flashes.size() * paradigm.simulation().spacing();
                    flashes.add(new Event(target ? "2" : "1", 0, onset, stimulus));
                }
            }
        }
        return recording(number, flashes, random);
    }

    private Random random(int subject) {
        return new Random(new SplittableRandom(seed * 1_000_003 + subject).nextLong());
    }

    private Recording recording(int number, List<Event> events, Random random) {
        Simulation simulation = paradigm.simulation();
        int samples = (int) (RATE * Math.ceil(2 * LEAD_SECONDS + events.size() * simulation.spacing()));
        double[][] sources = new double[channels][];
        Arrays.setAll(sources, source -> background(samples, source < simulation.rhythmicSources() ? 2 : 0.5, random));
        for (Event event : events) {
            simulation.response().add(sources, event.code(), (int) (event.onset() * RATE), RATE, random);
        }
        List<String> names = IntStream.range(0, channels)
                .mapToObj(i -> i < NAMES.size() ? NAMES.get(i) : "E" + (i + 1))
                .toList();
        return new Recording(
                "simulated subject " + number,
                names,
                RATE,
                Recording.Layout.CONTINUOUS,
                List.of(head(random).times(Matrix.ofRows(sources))),
                events);
    }

    /** Each source reaches mostly its own electrode, with a spread and gains that are this subject's own. */
    private Matrix head(Random random) {
        Matrix spread = Spd.symmetrised(Matrix.of(
                channels, channels, (i, j) -> random.nextGaussian() * (i == j ? 0.5 : 1 / Math.sqrt(channels))));
        Matrix tilt = Matrix.of(
                channels, channels, (i, j) -> (i == j ? 1 : 0) + 0.2 * random.nextGaussian() / Math.sqrt(channels));
        return Spd.exp(spread).times(tilt).times(MICROVOLTS);
    }

    /** Slow noise, plus a rhythm near 11 Hz. */
    private static double[] background(int samples, double rhythm, Random random) {
        double pull = 2 * 0.95 * Math.cos(2 * Math.PI * (10 + 2 * random.nextDouble()) / RATE);
        double[] signal = new double[samples];
        double slow = 0;
        double last = 0;
        double beforeLast = 0;
        for (int i = 0; i < samples; i++) {
            slow = 0.8 * slow + 0.6 * random.nextGaussian();
            double wave = pull * last - 0.95 * 0.95 * beforeLast + 0.2 * random.nextGaussian();
            beforeLast = last;
            last = wave;
            signal[i] = slow + rhythm * wave;
        }
        return signal;
    }
}
