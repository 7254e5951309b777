package org.bcialign.core.quality;

import java.util.BitSet;
import java.util.stream.IntStream;

/** Counts for how many epochs in a row each sign of a fault has shown, and says what those counts prove. */
final class Evidence {
    /** Times the usual residual variance. Muscle stayed under 70 in the recordings on which the limits were chosen. */
    private static final double STRONG = 100;

    private static final double GROSS = 1000;

    /** The typical residual variance in a burst of noise, against the usual one. */
    private static final double BURST = 50;

    /** A typical residual variance that stays this many times the usual one, or this small a part, is another signal. */
    private static final double CHANGED = 5;

    /** A young baseline holds an artefact if a quarter of the channels have become this many times weaker. */
    private static final double WEAKER = 10;

    /** Any baseline does if they, or one channel against the others, have become this many times weaker. */
    private static final double FAR_WEAKER = 200;

    /** A baseline of no more spans than this is as likely to be wrong as the epochs after it. */
    private static final int YOUNG = 4;

    private final Pace pace;
    private final int[] suspect;
    private final int[] strong;
    private final int[] gross;
    private final int[] rescaled;
    private final int[] sound;
    private int burst;
    private int changed;
    private int weaker;
    private int overwhelmed;
    private boolean young;

    Evidence(int channels, Pace pace) {
        this.pace = pace;
        suspect = new int[channels];
        strong = new int[channels];
        gross = new int[channels];
        rescaled = new int[channels];
        sound = new int[channels];
    }

    /** Takes the next epoch. A channel that it did not compare shows no sign, good or bad. */
    void add(Agreement agreement, Baseline baseline) {
        boolean oneWeaker = false;
        for (int i = 0; i < suspect.length; i++) {
            boolean odd = agreement.isSuspect(i);
            boolean trusted = !odd && !Double.isNaN(agreement.variance(i));
            suspect[i] = next(suspect[i], odd);
            strong[i] = next(strong[i], odd && agreement.excess(i) > STRONG);
            gross[i] = next(gross[i], odd && agreement.excess(i) > GROSS);
            rescaled[i] = next(rescaled[i], agreement.isRescaled(i));
            sound[i] = next(sound[i], trusted);
            oneWeaker |= trusted && agreement.variance(i) * FAR_WEAKER < agreement.level();
        }
        double typical = agreement.typicalResidual();
        burst = next(burst, typical > BURST);
        changed = next(changed, typical > CHANGED || typical * CHANGED < 1);
        young = baseline.epochs() <= YOUNG * pace.span();
        weaker = next(weaker, oneWeaker || agreement.lowVariance() * (young ? WEAKER : FAR_WEAKER) < 1);
    }

    /** Takes whether the same epoch had too many faulty electrodes to be mended. */
    void addOverwhelmed(boolean tooMany) {
        overwhelmed = next(overwhelmed, tooMany);
    }

    boolean provesFaulty(int channel) {
        return gross[channel] >= pace.moment()
                || Math.max(strong[channel], rescaled[channel]) >= pace.span()
                || suspect[channel] >= pace.spell();
    }

    boolean provesSound(int channel) {
        return sound[channel] >= pace.span();
    }

    boolean provesBurst() {
        return burst >= pace.moment() || overwhelmed > 0;
    }

    boolean provesChange() {
        return Math.max(changed, overwhelmed) >= pace.spell();
    }

    boolean provesSpoiltBaseline() {
        return weaker >= (young ? pace.span() : pace.spell());
    }

    /** Whether a sign has shown, in anything but these channels, that proves nothing yet. */
    boolean isOpen(BitSet faulty) {
        return changed + weaker > 0
                || IntStream.range(0, suspect.length).anyMatch(i -> suspect[i] > 0 && !faulty.get(i));
    }

    private static int next(int run, boolean shows) {
        return shows ? Math.min(run + 1, 1 << 20) : 0;
    }
}
