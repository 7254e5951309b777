package org.bcialign.core.quality;

import java.util.List;
import org.bcialign.core.epoch.Cue;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Tracking;

/** Tells of a long run of one class, which a reference that follows the person comes to take for the person. */
public final class ClassRuns {
    /** One session of 200 tossed coins in a hundred has such a run. */
    private static final int LONG = 15;

    private static final int SHORTEST = 8;

    private final List<String> classes;
    private final int limit;
    private final Notices notices;
    private int current = -1;
    private int length;

    public ClassRuns(List<String> classes, Tracking tracking, Notices notices) {
        this.classes = classes;
        limit = (int) Math.max(SHORTEST, Math.min(LONG, 2 * tracking.halfLife()));
        this.notices = notices;
    }

    /** Takes a trial that entered the reference. The decision stands for the class where the cue has none. */
    public void next(Cue cue, int predicted) {
        int label = cue.label() >= 0 ? cue.label() : predicted;
        length = label == current ? length + 1 : 1;
        current = label;
        if (length == limit) {
            notices.warn("The " + limit + " trials up to the one " + SignalWatch.when(cue) + " were all "
                    + (cue.label() >= 0 ? "of the class " : "decoded as ") + classes.get(label)
                    + ". The reference takes a class that lasts for the person, and accuracy falls. Mix the classes,"
                    + " freeze the reference after mixed trials, or align on rest.");
        }
    }
}
