package org.bcialign.core.live;

import java.util.List;
import java.util.Optional;
import org.bcialign.core.epoch.ArtefactScreen;
import org.bcialign.core.epoch.Cue;
import org.bcialign.core.epoch.Flag;
import org.bcialign.core.quality.ElectrodeLog;
import org.bcialign.core.quality.Pace;
import org.bcialign.core.quality.SignalWatch;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.State;

/** Mends each epoch, and decides which are sound and which of those may enter the reference. */
final class ReferenceGate {
    /**
     * An epoch after the gate.
     *
     * @param covariance the one that came with the epoch, unless the signal was mended
     * @param usual whether it may be offered to the reference
     * @param afresh the reference must be forgotten before this epoch, even if that is flagged
     */
    record Passed(Matrix signal, Optional<Matrix> covariance, Flag flag, boolean usual, boolean afresh) {}

    private final Adaptation adaptation;
    private final SignalWatch watch;
    private final Pace pace;
    private final Notices notices;
    private ArtefactScreen screen = new ArtefactScreen();
    private boolean frozen;
    private long admitted;

    /** Flagged epochs count as one run until this many more have been sound. */
    private int soundUntilClear;

    ReferenceGate(Adaptation adaptation, ElectrodeLog log, Pace pace, Notices notices) {
        this.adaptation = adaptation;
        this.pace = pace;
        this.notices = notices;
        watch = new SignalWatch(log, pace, notices);
    }

    SignalWatch watch() {
        return watch;
    }

    /** Takes the epoch's covariance too, if that is at hand. */
    Passed pass(Matrix epoch, Optional<Matrix> covariance, Cue cue) {
        SignalWatch.Verdict verdict = watch.next(epoch, covariance, cue);
        if (verdict.afresh() && frozen && admitted > 0) {
            notices.warn("The reference is frozen, and so cannot start afresh. Reset the session.");
        }
        boolean afresh = verdict.afresh() && !frozen;
        admitted = afresh ? 0 : admitted;
        Optional<Matrix> known = covariance.filter(unused -> verdict.signal() == epoch);
        Flag flag =
                screen.next(known.map(ReferenceGate::power).orElseGet(() -> ArtefactScreen.power(verdict.signal())));
        if (flag != Flag.NONE && soundUntilClear == 0) {
            notices.warn("A trial " + SignalWatch.when(cue) + " is flagged as " + flag
                    + " and gets no decision, nor will those like it. " + flag.advice());
        }
        soundUntilClear = flag == Flag.NONE ? Math.max(0, soundUntilClear - 1) : pace.spell();
        return new Passed(verdict.signal(), known, flag, verdict.usual(), afresh);
    }

    /** For a sliding window that overlaps the last one that passed. It leaves no trace. */
    Passed glance(Matrix epoch) {
        Matrix mended = watch.mended(epoch);
        return new Passed(mended, Optional.empty(), flagAtGlance(ArtefactScreen.power(mended)), false, false);
    }

    /** The same by the window's covariance alone, which will do while no electrode is faulty. */
    Flag glanceAt(Matrix covariance) {
        return flagAtGlance(power(covariance));
    }

    private Flag flagAtGlance(double power) {
        ArtefactScreen judge = new ArtefactScreen();
        judge.resume(screen.save());
        return judge.next(power);
    }

    private static double power(Matrix covariance) {
        return covariance.trace() / covariance.rows();
    }

    /** Counts a sound epoch into the reference, unless that is frozen. */
    boolean admit() {
        boolean open = admitted == 0 || isOpen();
        admitted += open ? 1 : 0;
        return open;
    }

    long admitted() {
        return admitted;
    }

    /** The share of the reference that the next epoch will leave as it is. */
    double settled() {
        double decay = adaptation.tracking().decay();
        double weight = decay == 1 ? admitted : decay * (1 - Math.pow(decay, (double) admitted)) / (1 - decay);
        return admitted > 0 && !isOpen() ? 1 : weight / (weight + 1);
    }

    boolean isEmpty() {
        return admitted == 0;
    }

    boolean isWarmingUp() {
        return admitted == 0 || (admitted <= adaptation.warmUp() && isOpen());
    }

    void freeze(boolean on) {
        frozen = on;
    }

    void reset() {
        screen = new ArtefactScreen();
        watch.forget();
        frozen = false;
        admitted = 0;
    }

    State save() {
        return State.EMPTY
                .with("powers", screen.save())
                .with("admitted", (double) admitted)
                .with("watch", List.of(watch.save()));
    }

    void resume(State saved) {
        screen.resume(saved.matrix("powers"));
        admitted = Math.max(0, (long) saved.number("admitted"));
        saved.parts().getOrDefault("watch", List.of()).forEach(watch::resume);
    }

    boolean isOpen() {
        return !frozen && (adaptation.freezeAfter() == 0 || admitted < adaptation.freezeAfter());
    }
}
