package org.bcialign.core.quality;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.bcialign.core.epoch.Cue;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.epoch.Preprocessing;
import org.bcialign.core.util.Parallel;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Trials;

/**
 * A recorded session after the {@link SignalWatch}.
 *
 * @param mended its epochs, with stand-ins for faulty electrodes
 * @param bursts the epochs that must enter no reference
 * @param restarts the epochs at which the reference starts afresh
 */
public record WatchedSession(Epochs mended, BitSet bursts, BitSet restarts) {
    /** Covariance matrices pass as they are. */
    public static WatchedSession of(Epochs session, Preprocessing preprocessing, Notices notices) {
        BitSet bursts = new BitSet();
        BitSet restarts = new BitSet();
        if (!(session.data() instanceof Trials trials)) {
            for (int channel : session.flatChannels()) {
                notices.warn("Channel " + preprocessing.channels().get(channel) + " is flat. Check its electrode.");
            }
            return new WatchedSession(session, bursts, restarts);
        }
        List<String> pending = new ArrayList<>();
        int longest = session.withoutRest().matrices().stream()
                .mapToInt(Matrix::columns)
                .max()
                .orElse(1);
        SignalWatch watch = new SignalWatch(
                new ElectrodeLog(preprocessing.channels(), session.absent()::contains, pending::add),
                Pace.of(preprocessing, longest / trials.rate()),
                pending::add);
        List<Matrix> signals = new ArrayList<>();
        for (int i = 0; i < trials.size(); i++) {
            Parallel.checkCancelled();
            Cue cue = session.cues().get(i);
            SignalWatch.Verdict verdict = watch.next(trials.signals().get(i), Optional.empty(), cue);
            signals.add(verdict.signal());
            bursts.set(i, !verdict.usual());
            restarts.set(i, verdict.afresh());
            pending.forEach((cue.file().isEmpty() ? notices : notices.in(cue.file()))::warn);
            pending.clear();
        }
        return new WatchedSession(session.with(new Trials(signals, trials.rate())), bursts, restarts);
    }
}
