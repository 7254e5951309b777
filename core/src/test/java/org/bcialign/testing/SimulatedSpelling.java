package org.bcialign.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Epocher;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.epoch.Preprocessing;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.speller.Cell;
import org.bcialign.core.speller.Layout;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/**
 * A simulated person at a speller, with a P300 that is later than the usual one and has a pattern of its own.
 *
 * @param text the cells that they attend to
 */
public record SimulatedSpelling(Recording recording, List<Cell> text) {
    public static final double RATE = 64;
    public static final List<String> CHANNELS = List.of("Fz", "Cz", "Pz", "Oz", "PO7", "PO8");

    private static final int SAMPLES_PER_FLASH = 12;
    private static final int PAUSE = 96;

    /** The amplitude is in standard deviations of a channel's own noise. */
    public static SimulatedSpelling of(Layout layout, int letters, int sequences, double amplitude, long seed) {
        Random random = new Random(seed);
        int perLetter = PAUSE + sequences * layout.stimuli() * SAMPLES_PER_FLASH;
        double[] common = random.doubles((long) letters * perLetter + PAUSE).toArray();
        double[] response = new double[common.length];
        List<Integer> stimuli =
                new ArrayList<>(IntStream.range(0, layout.stimuli()).boxed().toList());
        List<Event> events = new ArrayList<>();
        List<Cell> text = new ArrayList<>();
        for (int letter = 0; letter < letters; letter++) {
            int cell = random.nextInt(layout.cells());
            text.add(layout.cell(cell));
            int onset = letter * perLetter + PAUSE;
            events.add(new Event(Event.SEQUENCE, 0, onset / RATE));
            for (int sequence = 0; sequence < sequences; sequence++) {
                Collections.shuffle(stimuli, random);
                for (int stimulus : stimuli) {
                    boolean target = Arrays.stream(layout.stimuliOf(cell)).anyMatch(own -> own == stimulus);
                    events.add(new Event(target ? Event.TARGET : Event.NONTARGET, 0, onset / RATE, stimulus + 1));
                    for (int i = 0; target && i < RATE; i++) {
                        response[onset + i] += amplitude * Math.exp(-Math.pow((i / RATE - 0.4) / 0.06, 2) / 2);
                    }
                    onset += SAMPLES_PER_FLASH;
                }
            }
        }
        double[] pattern = {0.2, 0.7, 1, 0.1, -0.3, 0.4};
        Matrix signal = Matrix.of(
                CHANNELS.size(),
                common.length,
                (channel, i) -> 10 * (random.nextGaussian() + 3 * common[i] + pattern[channel] * response[i]));
        return new SimulatedSpelling(
                new Recording("simulated", CHANNELS, RATE, Recording.Layout.CONTINUOUS, List.of(signal), events), text);
    }

    public Matrix signal() {
        return recording.segments().get(0);
    }

    public SimulatedSpelling with(Matrix signal, List<Event> events) {
        return new SimulatedSpelling(
                new Recording("simulated", CHANNELS, RATE, Recording.Layout.CONTINUOUS, List.of(signal), events), text);
    }

    public Epochs epochs(Preprocessing preprocessing) {
        return new Epocher(preprocessing, Kind.TRIALS, Notices.IGNORE)
                .add(recording)
                .finish("simulated", "");
    }
}
