package org.bcialign.core.live;

import org.bcialign.core.util.Text;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Tracking;

/**
 * How a session's reference follows the person. Each count is of the epochs that entered the reference.
 *
 * @param warmUp results are marked as warming up until the reference holds more than this many
 * @param halfLife after this many more, an epoch counts half; 0 never forgets
 * @param freezeAfter the reference stops changing at this many; 0 never does
 */
public record Adaptation(int warmUp, double halfLife, int freezeAfter) {
    public static final Adaptation DEFAULT = new Adaptation(4, 0, 0);

    public Adaptation {
        if (warmUp < 0 || freezeAfter < 0) {
            throw new InputException("The warm-up and the count to freeze after must be 0 or more.");
        }
        if (!(halfLife == 0 || halfLife >= 1)) {
            throw new InputException("The half-life must be 1 trial or more, or 0 never to forget, but is "
                    + Text.number(halfLife) + ".");
        }
    }

    Tracking tracking() {
        return halfLife == 0 ? Tracking.NEVER_FORGET : new Tracking(halfLife);
    }
}
