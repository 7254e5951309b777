package org.bcialign.core.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Flag;
import org.bcialign.core.pipeline.FittedPipeline;
import org.bcialign.core.quality.WatchedSession;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Data;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Tracker;
import org.bcialign.spi.Tracking;

/** Decodes a recorded session whose reference must leave out some epochs, or start afresh. */
final class SessionDecoding {
    /** Fewer trials than this are too few for a reference of their own. */
    private static final int FEWEST = 5;

    private final FittedPipeline pipeline;
    private final Domain domain;
    private final Notices notices;

    /** By position in the domain, which lacks the flagged epochs. */
    private final BitSet bursts = new BitSet();

    private final BitSet restarts = new BitSet();

    /** The domain holds the epochs without a flag, and no class labels. */
    SessionDecoding(FittedPipeline pipeline, WatchedSession watched, Domain domain, List<Flag> flags, Notices notices) {
        this.pipeline = pipeline;
        this.domain = domain;
        this.notices = notices;
        int position = 0;
        for (int i = 0; i < flags.size() && position < domain.size(); i++) {
            if (watched.restarts().get(i)) {
                restarts.set(position);
            }
            if (flags.get(i) == Flag.NONE) {
                bursts.set(position++, watched.bursts().get(i));
            }
        }
    }

    /** One row for each trial of the domain. */
    Decisions decide(Adapt adapt) {
        if (bursts.isEmpty() && restarts.isEmpty()) {
            return (Decisions) pipeline.apply(domain, adapt, notices).data();
        }
        Data[] results = new Data[domain.size()];
        if (adapt == Adapt.CAUSAL) {
            follow(results);
        } else {
            decideByStretches(results);
        }
        return (Decisions) Data.concat(Arrays.stream(domain.positions(label -> label != Domain.REST))
                .mapToObj(i -> results[i])
                .toList());
    }

    private void follow(Data[] results) {
        pipeline.pipeline().requireIndependentOfTarget("run causally");
        Tracker tracker = pipeline.track(Tracking.NEVER_FORGET);
        for (int i = 0; i < results.length; i++) {
            if (restarts.get(i)) {
                tracker.realign();
            }
            results[i] = tracker.next(domain.data().select(i), domain.labels()[i], !bursts.get(i));
        }
    }

    /** Each stretch between restarts is aligned by itself. What is left over is aligned with the whole session. */
    private void decideByStretches(Data[] results) {
        int from = 0;
        while (from < results.length) {
            int next = restarts.nextSetBit(from + 1);
            int to = next < 0 ? results.length : next;
            int[] usual = IntStream.range(from, to).filter(i -> !bursts.get(i)).toArray();
            if (trialsAmong(usual).length >= FEWEST) {
                decideTogether(usual, results);
            }
            from = to;
        }
        int[] all = IntStream.range(0, results.length).toArray();
        if (Arrays.stream(trialsAmong(all)).anyMatch(i -> results[i] == null)) {
            decideTogether(all, results);
        }
    }

    private void decideTogether(int[] epochs, Data[] results) {
        Data decisions =
                pipeline.apply(domain.select(epochs), Adapt.OFFLINE, notices).data();
        int[] trials = trialsAmong(epochs);
        for (int row = 0; row < trials.length; row++) {
            if (results[trials[row]] == null) {
                results[trials[row]] = decisions.select(row);
            }
        }
    }

    private int[] trialsAmong(int[] epochs) {
        return Arrays.stream(epochs)
                .filter(i -> domain.labels()[i] != Domain.REST)
                .toArray();
    }
}
