package org.bcialign.formats.recording;

import java.util.ArrayList;
import java.util.List;
import org.bcialign.core.signal.Event;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.Limits;

/** Events from a channel or state that holds a code per sample. */
public final class Triggers {
    private Triggers() {}

    /** One event wherever the code changes to something other than 0, so a held pulse counts once. */
    public static List<Event> events(double[] codes, double rate) {
        List<Event> events = new ArrayList<>();
        for (int i = 0; i < codes.length; i++) {
            if (codes[i] != 0 && Double.isFinite(codes[i]) && (i == 0 || codes[i] != codes[i - 1])) {
                Limits.requireEvents(events.size());
                events.add(new Event(Text.number(codes[i]), 0, i / rate));
            }
        }
        return events;
    }
}
