package org.bcialign.formats.recording.bci2000;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bcialign.formats.io.BinaryFile;
import org.bcialign.formats.io.FileErrors;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.io.SampleType;

/** The text at the start of a BCI2000 data file. Each sample after it is the channels' values, then the states. */
record DatHeader(int length, int channels, int stateBytes, SampleType type, List<State> states, Parameters parameters) {
    private static final Pattern FIRST_LINE = Pattern.compile("(?:BCI2000V= *\\S+ +)?HeaderLen= *(\\d{1,9}) +"
            + "SourceCh= *(\\d{1,9}) +State[vV]ectorLen(?:gth)?= *(\\d{1,6})(?: +DataFormat= *(\\S+))?\\s*");
    private static final Pattern STATE = Pattern.compile("\\s*(\\S+) +(\\d{1,2}) +\\S+ +(\\d{1,6}) +(\\d{1,2})\\s*");
    private static final int MAX_STATES = 4096;

    static DatHeader read(BinaryFile file) throws IOException {
        String line = file.latin1(0, Math.min(file.size(), 200), "header").split("\n", -1)[0];
        Matcher first = FIRST_LINE.matcher(line);
        if (!first.matches()) {
            throw FileErrors.damagedHeader("first line", line);
        }
        int length = Integer.parseInt(first.group(1));
        int stateBytes = Integer.parseInt(first.group(3));
        Limits.requireHeader(length);
        String text = file.latin1(0, length, "header");
        int statesStart = text.indexOf("[ State Vector Definition ]");
        int parametersStart = text.indexOf("[ Parameter Definition ]");
        if (statesStart < 0 || parametersStart < statesStart || !text.endsWith("\n")) {
            throw FileErrors.damagedHeader("length", length);
        }
        return new DatHeader(
                length,
                Integer.parseInt(first.group(2)),
                stateBytes,
                type(first.group(4) == null ? "int16" : first.group(4)),
                states(text.substring(statesStart, parametersStart), stateBytes),
                new Parameters(text.substring(parametersStart)));
    }

    long sampleBytes() {
        return (long) channels * type.bytes() + stateBytes;
    }

    private static SampleType type(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "int16" -> SampleType.INT16;
            case "int32" -> SampleType.INT32;
            case "float32" -> SampleType.FLOAT32;
            default -> throw FileErrors.damagedHeader("DataFormat", name);
        };
    }

    private static List<State> states(String section, int stateBytes) {
        List<State> states = new ArrayList<>();
        section.lines().skip(1).filter(line -> !line.isBlank()).forEach(line -> {
            Matcher fields = STATE.matcher(line);
            if (!fields.matches() || states.size() == MAX_STATES) {
                throw FileErrors.damagedHeader("state", line);
            }
            State state = new State(
                    fields.group(1),
                    Integer.parseInt(fields.group(3)) * Byte.SIZE + Integer.parseInt(fields.group(4)),
                    Integer.parseInt(fields.group(2)));
            if (state.bits() > Long.SIZE || state.firstBit() + state.bits() > stateBytes * Byte.SIZE) {
                throw FileErrors.damagedHeader("state", line);
            }
            states.add(state);
        });
        return states;
    }
}
