package org.bcialign.core.live;

import java.util.List;
import org.bcialign.core.signal.ChannelNames;

/**
 * The channels that a session works on.
 *
 * @param rows each one's row in a chunk, or {@link ChannelNames#ABSENT}
 */
record Montage(List<String> names, int[] rows) {
    boolean isAbsent(int channel) {
        return rows[channel] == ChannelNames.ABSENT;
    }
}
