package org.bcialign.core.quality;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.bcialign.core.signal.ElectrodeState.Condition;
import org.bcialign.core.util.Text;
import org.bcialign.spi.Notices;

/**
 * Holds each electrode's condition, and gives one notice when it fails and one when it recovers.
 *
 * <p>The epochs say which electrodes are replaced. A live signal shows a loss sooner, and without any cue.
 */
public final class ElectrodeLog {
    private final List<String> names;
    private final BitSet absent;
    private final Notices notices;
    private final Condition[] inEpochs;
    private final BitSet lostInSignal = new BitSet();
    private final BitSet announced = new BitSet();

    /** The absent channels have been named already, and get no notice here. */
    public ElectrodeLog(List<String> names, IntPredicate absent, Notices notices) {
        this.names = names;
        this.absent = Channels.where(names.size(), absent);
        this.notices = notices;
        inEpochs = new Condition[names.size()];
        Arrays.fill(inEpochs, Condition.GOOD);
    }

    public List<String> names() {
        return names;
    }

    /** A lost electrode shows as good once its signal is back, though only the next epoch can take it back. */
    public Condition condition(int channel) {
        if (absent.get(channel)) {
            return Condition.ABSENT;
        }
        if (lostInSignal.get(channel)) {
            return Condition.LOST;
        }
        return inEpochs[channel] == Condition.NOISY ? Condition.NOISY : Condition.GOOD;
    }

    /** Takes the electrodes that a live signal lacks now. */
    public void sense(BitSet lost, String when) {
        lostInSignal.clear();
        lostInSignal.or(lost);
        announce(when);
    }

    /** Takes the electrodes that were replaced in an epoch. */
    void judge(BitSet replaced, BitSet lost, String when) {
        for (int channel = 0; channel < inEpochs.length; channel++) {
            inEpochs[channel] =
                    lost.get(channel) ? Condition.LOST : replaced.get(channel) ? Condition.NOISY : Condition.GOOD;
        }
        announce(when);
    }

    /** "Electrode C3" or "Electrodes C3, C4", with the verb in that number. */
    String subject(BitSet channels, String singular, String plural) {
        String list = Text.list(channels.stream().mapToObj(names::get).toList());
        return channels.cardinality() == 1 ? "Electrode " + list + " " + singular : "Electrodes " + list + " " + plural;
    }

    private void announce(String when) {
        BitSet lost = Channels.where(
                names.size(), i -> !absent.get(i) && (lostInSignal.get(i) || inEpochs[i] == Condition.LOST));
        BitSet noisy =
                Channels.where(names.size(), i -> !absent.get(i) && !lost.get(i) && inEpochs[i] == Condition.NOISY);
        BitSet back = Channels.where(names.size(), i -> announced.get(i) && !lost.get(i) && !noisy.get(i));
        String outcome = 2 * (lost.cardinality() + noisy.cardinality() + absent.cardinality()) > names.size()
                ? "Over half of the electrodes have failed, which is too many to replace."
                : "Decoding goes on with the other electrodes.";
        lost.andNot(announced);
        noisy.andNot(announced);
        if (!lost.isEmpty()) {
            notices.warn(subject(lost, "was", "were") + " lost " + when + ": the signal is flat, stuck or NaN. "
                    + outcome + " Check the contact and the cable.");
        }
        if (!noisy.isEmpty()) {
            notices.warn(subject(noisy, "went", "went") + " bad " + when
                    + ": the signal is noisy, drifts or has another gain. " + outcome
                    + " Check the contact and the gel.");
        }
        if (!back.isEmpty()) {
            notices.warn(subject(back, "is", "are") + " back " + when + ", and in use again.");
        }
        announced.or(lost);
        announced.or(noisy);
        announced.andNot(back);
    }
}
