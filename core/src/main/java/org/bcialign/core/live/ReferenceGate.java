package org.bcialign.core.live;

import org.bcialign.core.epoch.ArtefactScreen;
import org.bcialign.core.epoch.Flag;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.State;

/** Decides which epochs are sound, and which of those may enter the reference. */
final class ReferenceGate {
    private final Adaptation adaptation;
    private ArtefactScreen screen = new ArtefactScreen();
    private boolean frozen;
    private long admitted;

    ReferenceGate(Adaptation adaptation) {
        this.adaptation = adaptation;
    }

    /** An epoch that is not {@code fresh} overlaps an earlier one, and leaves no trace. */
    Flag screen(Matrix epoch, boolean fresh) {
        ArtefactScreen judge = screen;
        if (!fresh) {
            judge = new ArtefactScreen();
            judge.resume(screen.save());
        }
        return judge.next(ArtefactScreen.power(epoch));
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
        frozen = false;
        admitted = 0;
    }

    State save() {
        return State.EMPTY.with("powers", screen.save()).with("admitted", (double) admitted);
    }

    void resume(State saved) {
        screen.resume(saved.matrix("powers"));
        admitted = Math.max(0, (long) saved.number("admitted"));
    }

    boolean isOpen() {
        return !frozen && (adaptation.freezeAfter() == 0 || admitted < adaptation.freezeAfter());
    }
}
