package org.bcialign.core.live;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.bcialign.core.util.Text;
import org.bcialign.spi.Notices;

/** Tells once of a session that has had signal for a minute, and no mark that starts a trial. */
final class MissingCues {
    private static final double PATIENCE_SECONDS = 60;
    private static final int CODES_KEPT = 12;

    private final List<String> wanted;
    private final Notices notices;
    private final Set<String> ignored = new LinkedHashSet<>();
    private double seconds;
    private boolean settled;

    MissingCues(Schedule schedule, Notices notices) {
        wanted = schedule.codes();
        this.notices = notices;
        settled = schedule.step() > 0;
    }

    void cue() {
        settled = true;
    }

    void otherMark(String code) {
        if (ignored.size() < CODES_KEPT) {
            ignored.add(Text.printable(code));
        }
    }

    void signal(double moreSeconds) {
        seconds += moreSeconds;
        if (!settled && seconds >= PATIENCE_SECONDS) {
            settled = true;
            notices.warn("A minute of signal has come and no cue, so there is nothing to decide. "
                    + (ignored.isEmpty() ? "No marker has come" : "The markers so far are " + Text.list(ignored))
                    + ", and a trial starts at " + Text.list(wanted) + ". Check the markers' source and their codes.");
        }
    }
}
