package org.bcialign.live.lsl;

import java.util.List;
import org.bcialign.formats.recording.MarkerStream;
import org.bcialign.formats.recording.xdf.StreamInfo.Channel;

/**
 * What an outlet says of its stream.
 *
 * @param rate samples per second; 0 for an irregular stream
 */
public record StreamKind(String name, String type, double rate, Format format, List<Channel> channels) {
    /** The formats that bcialign sends. */
    public enum Format {
        DOUBLE(2),
        TEXT(3);

        private final int code;

        Format(int code) {
            this.code = code;
        }

        int code() {
            return code;
        }
    }

    public StreamKind {
        channels = List.copyOf(channels);
    }

    public static StreamKind irregular(String name, String type, Format format, List<String> labels) {
        return new StreamKind(
                name,
                type,
                0,
                format,
                labels.stream().map(label -> new Channel(label, "", "")).toList());
    }

    /** Events as bcialign sends them: the code, and in a speller what flashed. */
    public static StreamKind markers(String name) {
        return irregular(name, "Markers", Format.TEXT, List.of("code", MarkerStream.STIMULUS));
    }
}
