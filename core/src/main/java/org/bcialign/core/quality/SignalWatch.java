package org.bcialign.core.quality;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Cue;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.kernel.Kernels;
import org.bcialign.core.util.Text;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.State;

/**
 * Follows one person's epochs, replaces faulty electrodes in them, and says what each may do to the reference.
 *
 * <p>It looks only backward, so files and live sessions get the same verdicts.
 */
public final class SignalWatch {
    /** The screen flags an epoch this many times stronger than usual, so no reference holds it. */
    private static final double FLAGGED = 1e3;

    /** An electrode that returns this many times weaker left some of its fault in the reference. */
    private static final double LEFT_BEHIND = 10;

    /**
     * What became of an epoch.
     *
     * @param signal the epoch itself unless it was mended
     * @param usual false in a burst of noise, which may be decoded but must enter no reference
     * @param afresh the reference so far is wrong for this epoch and those that follow
     */
    public record Verdict(Matrix signal, boolean usual, boolean afresh) {}

    private final ElectrodeLog log;
    private final Pace pace;
    private final Notices notices;
    private final int channels;
    private final Dropouts dropouts;
    private final LoudElectrodes loud;

    /** For each electrode that the baseline has not measured, the epochs in a row in which it has had a signal. */
    private final int[] arrivals;

    private Baseline baseline;
    private Yardstick yardstick;
    private Evidence evidence;
    private CapCheck capCheck;
    private BitSet faulty;
    private Optional<StandIns> standIns;
    private boolean inBurst;

    public SignalWatch(ElectrodeLog log, Pace pace, Notices notices) {
        this.log = log;
        this.pace = pace;
        this.notices = notices;
        channels = log.names().size();
        dropouts = new Dropouts(channels, pace);
        loud = new LoudElectrodes(channels, pace);
        arrivals = new int[channels];
        forget();
    }

    /** Where a cue lies, as a notice says it. Cut trials have no time. */
    public static String when(Cue cue) {
        return cue.onset() > 0 || cue.trial() == 0 ? when(cue.onset()) : "in trial " + cue.trial();
    }

    public static String when(double seconds) {
        return "at " + Text.rounded(seconds, 1) + " s";
    }

    /** Takes the epoch's covariance too, if that is at hand. */
    public Verdict next(Matrix epoch, Optional<Matrix> known, Cue cue) {
        Dropouts.Found found = dropouts.find(epoch, faulty, true);
        BitSet lost = found.lost();
        if (isTooMany(lost)) {
            faulty.or(lost);
            log.judge(faulty, lost, when(cue));
        }
        if (found.spoilt() || isTooMany(lost)) {
            return new Verdict(epoch, true, false);
        }
        Matrix covariance =
                known.filter(unused -> lost.isEmpty()).orElseGet(() -> Spd.covariance(Channels.silenced(epoch, lost)));
        Optional<String> change = judge(covariance, lost, when(cue));
        change.ifPresent(cause -> {
            notices.warn(cause);
            forget();
        });
        faulty = baseline.isEmpty() ? lost : faulty;
        if (isBurst(cue)) {
            BitSet missing = unmeasured();
            missing.or(lost);
            boolean mendable = !missing.isEmpty() && !isTooMany(missing);
            return new Verdict(mendable ? replacing(missing, epoch) : epoch, false, false);
        }
        log.judge(faulty, lost, when(cue));
        return new Verdict(admitted(epoch, covariance), true, change.isPresent());
    }

    public boolean hasFaultyElectrode() {
        return !faulty.isEmpty();
    }

    /** Mends an epoch that overlaps the one before, by what is known already. It leaves no trace. */
    public Matrix mended(Matrix epoch) {
        if (baseline.isEmpty() || (faulty.isEmpty() && epoch.isFinite())) {
            return epoch;
        }
        Dropouts.Found found = dropouts.find(epoch, faulty, false);
        BitSet replaced = found.lost();
        replaced.or(faulty);
        return found.spoilt() || isTooMany(replaced) || replaced.isEmpty() ? epoch : replacing(replaced, epoch);
    }

    /** A stretch of continuous signal, with estimates for the electrodes that the latest epoch found faulty. */
    public Matrix estimated(Matrix signal) {
        return baseline.isEmpty() || faulty.isEmpty() || isTooMany(faulty)
                ? signal
                : standInsFor(faulty).estimated(signal);
    }

    public void forget() {
        start(Baseline.EMPTY);
    }

    public State save() {
        return baseline.toState();
    }

    public void resume(State saved) {
        start(checked(Baseline.fromState(saved)));
    }

    /** For a state from before {@link #save} existed, from the mean covariance of so many epochs in its reference. */
    public void resume(Matrix mean, double epochs) {
        start(checked(Baseline.of(mean, epochs)));
    }

    private Baseline checked(Baseline saved) {
        Matrix mean = saved.mean();
        boolean fits = mean.rows() == channels
                && mean.columns() == channels
                && mean.isFinite()
                && saved.samples() > 0
                && saved.measured().length() <= channels
                && Kernels.active().isPositiveDefinite(mean.plus(1e-9 * mean.trace(), Matrix.identity(channels)));
        if (!saved.isEmpty() && !fits) {
            throw new IllegalArgumentException("The baseline is no covariance of these channels.");
        }
        return saved;
    }

    private void start(Baseline from) {
        baseline = from;
        yardstick = new Yardstick(from);
        evidence = new Evidence(channels, pace);
        capCheck = new CapCheck(from, pace);
        faulty = unmeasured();
        standIns = Optional.empty();
        Arrays.fill(arrivals, 0);
    }

    /** Settles which electrodes are faulty. If the baseline itself is wrong it gives the notice. */
    private Optional<String> judge(Matrix covariance, BitSet lost, String when) {
        if (baseline.isEmpty()) {
            return Optional.empty();
        }
        BitSet before = faulty;
        Optional<Agreement> agreement = yardstick.baseline().epochs() < pace.span()
                ? Optional.empty()
                : yardstick.compare(covariance, lost, before);
        agreement.ifPresent(each -> evidence.add(each, yardstick.baseline()));
        faulty = Channels.where(
                channels,
                i -> lost.get(i)
                        || !baseline.measured().get(i)
                        || (before.get(i) ? !evidence.provesSound(i) : evidence.provesFaulty(i)));
        evidence.addOverwhelmed(isTooMany(faulty));
        Arrays.setAll(arrivals, i -> baseline.measured().get(i) || lost.get(i) ? 0 : arrivals[i] + 1);
        if (capCheck.findsMismatch(covariance, lost)) {
            return Optional.of(
                    "The signal " + when + " does not match the saved state, as when the cap has been put on again or"
                            + " a gain has changed. The reference starts afresh. Check that the state is this person's.");
        }
        if (evidence.provesSpoiltBaseline()) {
            return Optional.of(
                    "The signal " + when + " is far weaker than before, so the reference held an artefact and starts"
                            + " afresh. Let the person sit still when a session begins.");
        }
        if (evidence.provesChange()) {
            return Optional.of("The signal of most electrodes has changed for good " + when
                    + ", so the reference starts afresh." + " Check the cap, the ground and the reference electrode.");
        }
        IntPredicate returned = i -> before.get(i)
                && !faulty.get(i)
                && agreement.orElseThrow().variance(i) * LEFT_BEHIND
                        < agreement.orElseThrow().level();
        return IntStream.range(0, channels).anyMatch(i -> arrivals[i] >= pace.span() || returned.test(i))
                ? Optional.of("The reference starts afresh " + when
                        + ", to take in an electrode that it did not know as sound.")
                : Optional.empty();
    }

    private boolean isBurst(Cue cue) {
        boolean burst = evidence.provesBurst();
        if (burst && !inBurst) {
            notices.warn(
                    "Most electrodes carry an artefact " + when(cue) + ". Such trials stay out of the reference,"
                            + " and their decisions are unreliable. Look for movement, or a loose ground or reference electrode.");
        }
        inBurst = burst;
        return burst;
    }

    /** Mends an epoch, and takes it into the baseline. */
    private Matrix admitted(Matrix epoch, Matrix covariance) {
        BitSet present = Channels.where(channels, i -> !faulty.get(i));
        Baseline before = baseline;
        if (baseline.isEmpty()) {
            baseline = baseline.plus(covariance, epoch.columns(), present, pace);
        }
        Matrix mended = faulty.isEmpty() ? epoch : replacing(faulty, epoch);
        Matrix entering = faulty.isEmpty() ? covariance : Spd.covariance(mended);
        if (before.isEmpty() || entering.trace() < FLAGGED * before.mean().trace()) {
            baseline = before.plus(entering, epoch.columns(), present, pace);
            standIns = Optional.empty();
        }
        double age = baseline.epochs() - yardstick.baseline().epochs();
        if (age >= (evidence.isOpen(faulty) ? pace.spell() + pace.span() : pace.span())) {
            yardstick = new Yardstick(baseline);
        }
        BitSet found = loud.next(entering, faulty);
        if (!found.isEmpty()) {
            notices.warn(log.subject(found, "is", "are") + " far stronger than the others, and so mostly noise."
                    + " Check the contact and the gel.");
        }
        return mended;
    }

    /** A borrowed residual keeps a covariance whole, but to a decoder of waveforms it is only noise. */
    private Matrix replacing(BitSet faulty, Matrix epoch) {
        return pace.evoked()
                ? standInsFor(faulty).estimated(epoch)
                : standInsFor(faulty).mended(epoch);
    }

    private StandIns standInsFor(BitSet channelsToReplace) {
        BitSet replaced = Channels.where(channels, i -> channelsToReplace.get(i));
        if (standIns.filter(known -> known.replaced().equals(replaced)).isEmpty()) {
            standIns = Optional.of(new StandIns(replaced, baseline, log.names()));
        }
        return standIns.orElseThrow();
    }

    private BitSet unmeasured() {
        return Channels.where(
                channels, i -> !baseline.isEmpty() && !baseline.measured().get(i));
    }

    private boolean isTooMany(BitSet replaced) {
        return 2 * replaced.cardinality() > channels;
    }
}
