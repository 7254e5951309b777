package org.bcialign.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.epoch.ClassCodes;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Epocher;
import org.bcialign.core.epoch.Epoching;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.epoch.Preprocessing;
import org.bcialign.core.epoch.Window;
import org.bcialign.core.live.DecodingSession;
import org.bcialign.core.live.LiveOutput;
import org.bcialign.core.live.LiveSession;
import org.bcialign.core.live.LiveSettings;
import org.bcialign.core.live.Speller;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.FilterDesign;
import org.bcialign.core.signal.Recording;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.State;

/**
 * The processor time from a letter's last sample to its selection, and the memory of the session, over 240 letters of
 * auto on 64 simulated channels at 256 Hz. The response is weak, so many readings of the text stay in play.
 *
 * <p>Usage: {@code bench/java org.bcialign.bench.SpellerLatency [SEQUENCES]}
 */
public final class SpellerLatency {
    private static final List<String> CHANNELS = ChannelNames.numbered(64);
    private static final double RATE = 256;
    private static final int SAMPLES_PER_FLASH = 48;
    private static final int SIDE = 6;
    private static final int LETTERS = 240;
    private static final int LETTERS_PER_LINE = 40;

    private final Random random = new Random(0);
    private final List<Integer> stimuli =
            new ArrayList<>(IntStream.rangeClosed(1, 2 * SIDE).boxed().toList());
    private final int sequences;
    private long flashes;
    private int row;
    private int column;
    private boolean lastWasTarget;

    /** A flash, and the signal from it to the next. */
    private record Chunk(Event mark, Matrix signal) {}

    private SpellerLatency(int sequences) {
        this.sequences = sequences;
    }

    public static void main(String[] arguments) {
        int sequences = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 5;
        Speller.Grid grid = new Speller.Grid(SIDE, SIDE, 0, sequences, List.of());
        SpellerLatency person = new SpellerLatency(sequences);
        try (DecodingSession session = new DecodingSession(
                train(), LiveSettings.perCue(CHANNELS, RATE), Optional.of(grid), false, Notices.IGNORE)) {
            System.out.println("letters  letter: median, worst ms  other flashes: median, worst ms  state MB  heap MB");
            for (int done = LETTERS_PER_LINE; done <= LETTERS; done += LETTERS_PER_LINE) {
                person.measure(session, done);
            }
        }
    }

    private void measure(LiveSession session, int done) {
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        List<Double> letters = new ArrayList<>();
        List<Double> others = new ArrayList<>();
        while (letters.size() < LETTERS_PER_LINE) {
            Chunk chunk = next();
            long start = clock.getCurrentThreadCpuTime();
            LiveOutput output = session.push(chunk.signal(), List.of(chunk.mark()));
            (output.selections().isEmpty() ? others : letters).add((clock.getCurrentThreadCpuTime() - start) / 1e6);
        }
        Collections.sort(letters);
        Collections.sort(others);
        ManagementFactory.getMemoryMXBean().gc();
        System.out.printf(
                Locale.ROOT,
                "%7d %15.1f %8.1f %23.1f %8.1f %10.1f %8.1f%n",
                done,
                letters.get(letters.size() / 2),
                letters.get(letters.size() - 1),
                others.get(others.size() / 2),
                others.get(others.size() - 1),
                values(session.save()) * Double.BYTES / 1e6,
                ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6);
    }

    private Chunk next() {
        int position = (int) (flashes % stimuli.size());
        if (flashes % ((long) stimuli.size() * sequences) == 0) {
            row = 1 + random.nextInt(SIDE);
            column = 1 + SIDE + random.nextInt(SIDE);
        }
        if (position == 0) {
            Collections.shuffle(stimuli, random);
        }
        double amplitude = lastWasTarget ? 0.6 : 0;
        Matrix signal = Matrix.of(
                CHANNELS.size(),
                SAMPLES_PER_FLASH,
                (channel, i) -> 10 * random.nextGaussian() + amplitude * Math.sin(Math.PI * i / SAMPLES_PER_FLASH));
        int stimulus = stimuli.get(position);
        lastWasTarget = stimulus == row || stimulus == column;
        double onset = flashes++ * SAMPLES_PER_FLASH / RATE;
        return new Chunk(new Event(lastWasTarget ? "2" : "1", 0, onset, stimulus), signal);
    }

    private static TrainedModel train() {
        Preprocessing preprocessing = new Preprocessing(
                Paradigms.ERP,
                CHANNELS,
                RATE,
                FilterDesign.ofBand(1, 20),
                new Epoching(
                        new ClassCodes(List.of(Event.NONTARGET, Event.TARGET), Map.of("1", 0, "2", 1)),
                        Optional.of(new Window(0, 0.8)),
                        5,
                        Optional.empty(),
                        Set.of()));
        List<Chunk> chunks =
                Stream.generate(new SpellerLatency(15)::next).limit(900).toList();
        Matrix signal = Matrix.stack(
                        chunks.stream().map(chunk -> chunk.signal().transpose()).toList())
                .transpose();
        List<Event> marks = chunks.stream().map(Chunk::mark).toList();
        Epochs source = new Epocher(preprocessing, Kind.TRIALS, Notices.IGNORE)
                .add(new Recording("simulated", CHANNELS, RATE, Recording.Layout.CONTINUOUS, List.of(signal), marks))
                .finish("source", "");
        return TrainedModel.train(
                new Cohort(preprocessing, List.of(source)), Pipeline.parse("auto"), 0, "simulated", "", Notices.IGNORE);
    }

    private static long values(State state) {
        return state.matrices().values().stream()
                        .mapToLong(matrix -> matrix.values().length)
                        .sum()
                + state.parts().values().stream()
                        .flatMap(List::stream)
                        .mapToLong(SpellerLatency::values)
                        .sum();
    }
}
