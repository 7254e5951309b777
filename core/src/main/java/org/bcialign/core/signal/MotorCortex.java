package org.bcialign.core.signal;

import java.util.List;
import java.util.stream.Stream;
import org.bcialign.core.util.Text;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.hipparchus.util.MathArrays;

/** What electrodes see of the areas that move the hands, which lie under C3 and C4. */
public final class MotorCortex {
    /** In radians from C3 or C4. It takes in their four neighbours, but not the diagonal ones, such as FC5. */
    private static final double NEAR = 0.43;

    /** In radians: how wide a hand area's field is on the scalp, once the signal is whitened. */
    private static final double FIELD = 0.27;

    /** The rhythms are strongest over the sensory strip: this share of the way from C3 to CP3. */
    private static final double BEHIND = 0.3;

    private MotorCortex() {}

    /** Whether there is an electrode over each side. */
    public static boolean isCovered(List<String> channels) {
        return Stream.of("C3", "C4")
                .allMatch(hand -> channels.stream().anyMatch(channel -> Electrodes.angle(channel, hand) < NEAR));
    }

    public static void requireCovered(List<String> channels) {
        if (!isCovered(channels)) {
            throw new InputException("Telling the hands apart without training needs an electrode over each side of the"
                    + " motor cortex: C3 and C4, or one of FC3, C5, C1 and CP3 with one of FC4, C6, C2 and CP4. "
                    + (ChannelNames.isUnnamed(channels)
                            ? "These channels have no names. Name them as in the 10-10 system."
                            : "The channels are " + Text.list(channels) + "."));
        }
    }

    /** The matrix whose inner product with a covariance is the power of the right hemisphere's area less the left's. */
    public static Matrix asymmetry(List<String> channels) {
        requireCovered(channels);
        return field(channels, "C4", "CP4").minus(field(channels, "C3", "CP3"));
    }

    /** The outer product of a field of unit length. */
    private static Matrix field(List<String> channels, String over, String behind) {
        double[] centre = MathArrays.ebeAdd(
                MathArrays.scale(1 - BEHIND, Electrodes.position(over).orElseThrow()),
                MathArrays.scale(BEHIND, Electrodes.position(behind).orElseThrow()));
        Matrix field = Matrix.ofRows(channels.stream()
                .mapToDouble(channel -> Electrodes.position(channel)
                        .map(place -> Math.exp(-Math.pow(Electrodes.angle(place, centre) / FIELD, 2) / 2))
                        .orElse(0.0))
                .toArray());
        return field.transpose().times(field).times(1 / field.dot(field));
    }
}
