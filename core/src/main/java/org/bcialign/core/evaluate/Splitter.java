package org.bcialign.core.evaluate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.epoch.Flag;
import org.bcialign.core.geometry.Medoids;
import org.bcialign.core.util.Text;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/** Draws one session's splits. They depend on its name, the seed and the repeat, and on no pipeline or other session. */
final class Splitter {
    private final Design design;
    private final Overlap overlap;
    private final Notices notices;
    private final Epochs session;
    private final List<Integer> candidates;
    private final Optional<Medoids> medoids;

    Splitter(Epochs withRest, Design design, Overlap overlap, Notices notices) {
        this.design = design;
        this.overlap = overlap;
        this.notices = notices;
        this.session = withRest.withoutRest();
        this.candidates = design.mostLabelled() == 0 ? List.of() : candidates();
        this.medoids = design.choice() == LabelSelection.MEDOIDS && !candidates.isEmpty()
                ? Optional.of(new Medoids(session.data()
                        .select(candidates.stream().mapToInt(trial -> trial).toArray())))
                : Optional.empty();
    }

    Split split(int count, int repeat) {
        if (!design.isDrawn(count)) {
            return Split.NONE;
        }
        Split drawn = draw(count, repeat);
        Set<Integer> unscored = overlap.around(drawn.unscored(), session.cues());
        if (unscored.size() > drawn.unscored().size()) {
            notices.warn(
                    "Trials overlap in time. Those that share samples with a labelled trial were not scored, since they would score too well.");
        }
        if (unscored.containsAll(candidates)) {
            notices.warn(
                    session + " has no score with " + Text.count(count, "labelled trial")
                            + ", as every other trial shares samples with one of them. Lower --labelled, or label one stretch with --protocol online.");
        }
        return new Split(drawn.labelled(), unscored, drawn.start());
    }

    private Split draw(int count, int repeat) {
        long name =
                ((long) session.subject().hashCode() << 32) + session.session().hashCode();
        Random random = new Random(mixed(mixed(mixed(design.seed()) + name) + repeat));
        List<Integer> order = new ArrayList<>(candidates);
        if (design.protocol().isOnline()) {
            Collections.rotate(order, -random.nextInt(order.size()));
            return new Split(
                    Set.copyOf(order.subList(0, count)),
                    Set.copyOf(order.subList(0, design.mostLabelled())),
                    order.get(0));
        }
        if (medoids.isPresent()) {
            Set<Integer> centres = Arrays.stream(medoids.get().choose(count, random.nextLong()))
                    .mapToObj(candidates::get)
                    .collect(Collectors.toUnmodifiableSet());
            return new Split(centres, centres, 0);
        }
        // One order serves every count, so a larger set holds the smaller ones.
        Collections.shuffle(order, random);
        Set<Integer> chosen =
                Set.copyOf((design.choice() == LabelSelection.BALANCED ? inTurn(order) : order).subList(0, count));
        return new Split(chosen, chosen, 0);
    }

    /** The trials that have a label and pass the screen. */
    private List<Integer> candidates() {
        List<Flag> flags = session.screened(design.adapt(), Notices.IGNORE).flags();
        List<Integer> usable = IntStream.range(0, flags.size())
                .filter(trial -> flags.get(trial) == Flag.NONE && label(trial) >= 0)
                .boxed()
                .toList();
        if (usable.size() <= design.mostLabelled()) {
            throw new InputException(session + " has " + Text.count(usable.size(), "usable trial")
                    + " of known class, so labelling " + design.mostLabelled()
                    + " leaves none to score. Lower --labelled, or leave that session out with select:.");
        }
        return usable;
    }

    /** The first of each class, then the second of each, and so on. */
    private List<Integer> inTurn(List<Integer> order) {
        Map<Integer, Integer> seen = new HashMap<>();
        Map<Integer, Integer> turn = new HashMap<>();
        order.forEach(trial -> turn.put(trial, seen.merge(label(trial), 1, Integer::sum)));
        return order.stream().sorted(Comparator.comparing(turn::get)).toList();
    }

    private int label(int trial) {
        return session.cues().get(trial).label();
    }

    /** Random's first draws are alike for seeds that are. */
    private static long mixed(long seed) {
        return new SplittableRandom(seed).nextLong();
    }
}
