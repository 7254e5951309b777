package org.bcialign.core.epoch;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.core.util.Text;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Data;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Trials;

/**
 * Every epoch of one session of one subject, in the order in which they end, good and bad alike.
 *
 * @param data trials, or only their covariances
 * @param rounded whether the signal was stored as coarse whole numbers
 * @param absent the channels that some recording lacked, which only a session that is to be decoded may
 */
public record Epochs(String subject, String session, List<Cue> cues, Data data, boolean rounded, Set<Integer> absent) {
    /** Of the median channel's variance. */
    private static final double FLAT_CHANNEL = 1e-10;

    /**
     * The epochs that passed the screen.
     *
     * @param flags one per epoch, those that failed included
     */
    public record Screened(Domain domain, List<Flag> flags) {}

    public Epochs {
        cues = List.copyOf(cues);
        absent = Set.copyOf(absent);
    }

    public Epochs(String subject, String session, List<Cue> cues, Data data, boolean rounded) {
        this(subject, session, cues, data, rounded, Set.of());
    }

    public Epochs(String subject, String session, List<Cue> cues, Data data) {
        this(subject, session, cues, data, false);
    }

    /** Cut trials or covariances just as they are, with one label each. */
    public static Epochs of(String subject, Data data, int[] labels) {
        int count = new Domain(subject, "", data, labels).size();
        List<Cue> cues = IntStream.range(0, count)
                .mapToObj(i -> new Cue(subject, i + 1, 0, labels[i], 0))
                .toList();
        return new Epochs(subject, "", cues, data);
    }

    public static Epochs unlabelled(String subject, Data data) {
        return of(
                subject,
                data,
                IntStream.generate(() -> Domain.UNLABELLED).limit(data.size()).toArray());
    }

    public static Epochs join(String subject, String session, List<Epochs> parts) {
        return new Epochs(
                subject,
                session,
                parts.stream().flatMap(part -> part.cues.stream()).toList(),
                Data.concat(parts.stream().map(Epochs::data).toList()),
                parts.stream().anyMatch(Epochs::rounded));
    }

    public Epochs with(Data changed) {
        return new Epochs(subject, session, cues, changed, rounded, absent);
    }

    public Epochs withoutRest() {
        int[] trials = all().positions(label -> label != Domain.REST);
        return new Epochs(
                subject,
                session,
                Arrays.stream(trials).mapToObj(cues::get).toList(),
                data.select(trials),
                rounded,
                absent);
    }

    public Epochs withChannels(int[] rows) {
        return new Epochs(
                subject,
                session,
                cues,
                data instanceof Trials trials
                        ? trials.map(trial -> trial.selectRows(rows))
                        : new Covariances(matrices().stream()
                                .map(c -> c.selectRows(rows).transpose().selectRows(rows))
                                .toList()),
                rounded);
    }

    public Screened screened(Adapt adapt, Notices notices) {
        List<Flag> flags = ArtefactScreen.flags(powers(), adapt);
        Domain good = all().select(IntStream.range(0, flags.size())
                .filter(i -> flags.get(i) == Flag.NONE)
                .toArray());
        Map<Flag, Long> counts = IntStream.range(0, flags.size())
                .filter(i -> flags.get(i) != Flag.NONE && cues.get(i).label() != Domain.REST)
                .mapToObj(flags::get)
                .collect(Collectors.groupingBy(flag -> flag, TreeMap::new, Collectors.counting()));
        counts.forEach((flag, count) -> notices.warn(
                this + ": " + Text.count(count, "trial") + " flagged as " + flag + " and left out. " + flag.advice()));
        if (good.positions(label -> label != Domain.REST).length == 0) {
            throw new InputException(this
                    + " has no usable trial: each is flat or holds NaN. Look at the files with `bcialign inspect`.");
        }
        // Finding those directions takes the whole session, which a causal decoder does not have.
        return new Screened(
                rounded && adapt == Adapt.OFFLINE ? good.with(QuantisationRank.removed(good.data())) : good, flags);
    }

    /** Each epoch's mean variance; NaN if it holds any. */
    double[] powers() {
        return matrices().stream()
                .mapToDouble(m -> data instanceof Trials
                        ? ArtefactScreen.power(m)
                        : m.isFinite() ? m.trace() / m.rows() : Double.NaN)
                .toArray();
    }

    /** The channels that do not move in most trials. */
    public int[] flatChannels() {
        List<double[]> variances = matrices().stream()
                .filter(Matrix::isFinite)
                .map(this::variances)
                .toList();
        double[] typical = IntStream.range(0, matrices().get(0).rows())
                .mapToDouble(channel -> Statistics.median(
                        variances.stream().mapToDouble(v -> v[channel]).toArray()))
                .toArray();
        double floor = FLAT_CHANNEL * Statistics.median(typical);
        return IntStream.range(0, typical.length)
                .filter(channel -> typical[channel] <= floor)
                .toArray();
    }

    /** The trials or the covariances. */
    public List<Matrix> matrices() {
        return data instanceof Trials trials ? trials.signals() : ((Covariances) data).matrices();
    }

    @Override
    public String toString() {
        return all().toString();
    }

    /** Every epoch, flagged or not. */
    public Domain all() {
        return new Domain(
                subject, session, data, cues.stream().mapToInt(Cue::label).toArray());
    }

    private double[] variances(Matrix matrix) {
        return data instanceof Trials
                ? ArtefactScreen.variances(matrix)
                : IntStream.range(0, matrix.rows())
                        .mapToDouble(row -> matrix.get(row, row))
                        .toArray();
    }
}
