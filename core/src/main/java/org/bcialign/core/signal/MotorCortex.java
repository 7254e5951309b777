package org.bcialign.core.signal;

import java.util.List;
import java.util.Map;
import org.bcialign.core.util.Text;
import org.bcialign.spi.InputException;

/** The electrodes over the areas that move the hands, which lie under C3 and C4. */
public final class MotorCortex {
    private static final Map<String, Double> SIDES = Map.of(
            "c3", -1.0, "c4", 1.0, "cp3", -0.7, "cp4", 0.7, "c5", -0.4, "c6", 0.4, "c1", -0.4, "c2", 0.4, "fc3", -0.3,
            "fc4", 0.3);

    private MotorCortex() {}

    /** Those of a montage. It must have one on each side. */
    public static List<String> electrodes(List<String> channels) {
        List<String> found = channels.stream()
                .filter(name -> side(name) != 0 || ChannelNames.key(name).matches("(fc|c|cp)z"))
                .toList();
        if (found.stream().noneMatch(name -> side(name) < 0) || found.stream().noneMatch(name -> side(name) > 0)) {
            throw new InputException("Telling the hands apart without training needs an electrode over each side of the"
                    + " motor cortex: C3 and C4, or their neighbours FC3, C5, C1 or CP3 and FC4, C6, C2 or CP4. "
                    + (ChannelNames.isUnnamed(channels)
                            ? "These channels have no names. Name them as in the 10-10 system."
                            : "The channels are " + Text.list(channels) + "."));
        }
        return found;
    }

    /** How much an electrode sees of the right hemisphere's hand area, less what it sees of the left's. */
    public static double side(String channel) {
        return SIDES.getOrDefault(ChannelNames.key(channel), 0.0);
    }
}
