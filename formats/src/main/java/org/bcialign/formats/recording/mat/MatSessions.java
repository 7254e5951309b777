package org.bcialign.formats.recording.mat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.io.Setting;
import org.bcialign.formats.matfile.MatFile;
import org.bcialign.formats.matfile.MatNode;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.spi.Notices;

/** Several sessions in one MAT-file, as in {@code mat: {trials: X, labels: y, sessions: {a: first, b: second}}}. */
public final class MatSessions {
    private MatSessions() {}

    /** Empty when each file is one session. */
    public static List<String> names(ReadOptions reading) {
        return List.copyOf(variables(reading).keySet());
    }

    /** Keeps the events of one session's trials, which a variable lists by number or marks as true. */
    public static Recording only(String session, Recording recording, Path file, ReadOptions reading) {
        Setting variable = variables(reading).get(session);
        if (variable == null) {
            return recording;
        }
        Set<Integer> kept = MatFile.read(
                file,
                Notices.IGNORE,
                root -> Arrays.stream(positions(
                                root.at(variable.text()), recording.segments().size()))
                        .boxed()
                        .collect(Collectors.toSet()));
        return recording.withEvents(recording.events().stream()
                .filter(event -> kept.contains(event.segment()))
                .toList());
    }

    /** The positions, from 0, that a MATLAB index picks out of so many trials. */
    public static int[] positions(MatNode index, int trials) {
        double[] values = index.numbers().values();
        if (index.type().equals("logical") && values.length == trials) {
            return IntStream.range(0, trials).filter(i -> values[i] != 0).toArray();
        }
        if (index.type().equals("logical")
                || Arrays.stream(values)
                        .anyMatch(value -> !(value >= 1 && value <= trials && value == Math.rint(value)))) {
            throw index.unfit("trial numbers from 1 to " + trials + ", or one logical value per trial");
        }
        return Arrays.stream(values).mapToInt(value -> (int) value - 1).toArray();
    }

    private static Map<String, Setting> variables(ReadOptions reading) {
        return reading.find("mat")
                .map(mat -> mat.entries().get("sessions"))
                .map(Setting::entries)
                .orElse(Map.of());
    }
}
