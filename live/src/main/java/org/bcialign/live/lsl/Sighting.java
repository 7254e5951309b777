package org.bcialign.live.lsl;

import java.io.IOException;
import java.util.Optional;
import org.bcialign.core.util.Text;
import org.bcialign.formats.recording.xdf.StreamInfo;
import org.bcialign.spi.InputException;

/**
 * A stream that is in sight. Only that of an {@link Inlet} describes the channels.
 *
 * @param xml its header, as liblsl gives it and as XDF stores it
 * @param sourceId the same each time that its source starts; may be empty
 * @param uid new each time that its source starts
 */
public record Sighting(StreamInfo info, String xml, String host, String sourceId, String uid) {
    static Optional<Sighting> of(String xml, String host, String sourceId, String uid) {
        try {
            return Optional.of(new Sighting(StreamInfo.parse(xml), xml, host, sourceId, uid));
        } catch (IOException | InputException unreadable) {
            return Optional.empty();
        }
    }

    public String name() {
        return info.name();
    }

    public String pace() {
        return info.rate() > 0 ? Text.number(info.rate()) + " Hz" : "irregular";
    }

    @Override
    public String toString() {
        return name() + " (" + info.type() + ", " + Text.count(info.channels(), "channel") + ", " + pace() + ", on "
                + host + (sourceId.isEmpty() ? "" : ", source " + sourceId) + ")";
    }
}
