package org.bcialign.formats.recording;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.signal.Units;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.Setting;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/** Warns of what no EEG recording has, whatever its format, since that is how a misread shows. */
public final class Plausibility {
    private static final double LEAST_RATE = 16;
    private static final double GREATEST_RATE = 50_000;
    private static final double SHORTEST_SECONDS = 0.1;
    private static final double LONGEST_SECONDS = 72 * 3600;

    /** In microvolts from sample to sample. The least is still far below EEG that is stored in volts. */
    private static final double LEAST_STEP = 1e-9;

    private static final double GREATEST_STEP = 2000;
    private static final double MOST_EVENTS_PER_SECOND = 40;
    private static final int MANY_EVENTS = 50;
    private static final int MANY_SAMPLES = 20;

    private Plausibility() {}

    public static void check(Recording recording, Notices notices) {
        if (recording.layout() == Recording.Layout.COVARIANCES) {
            return;
        }
        checkTime(recording, notices);
        checkAmplitude(recording, notices);
        if (recording.layout() == Recording.Layout.CONTINUOUS) {
            checkEvents(recording, notices);
            checkChannels(recording, notices);
        }
    }

    private static void checkTime(Recording recording, Notices notices) {
        double rate = recording.rate();
        double seconds = recording.samples() / rate;
        if (rate < LEAST_RATE || rate > GREATEST_RATE) {
            notices.warn("Its rate, " + Text.rounded(rate, 1) + " Hz, is too " + (rate < LEAST_RATE ? "slow" : "fast")
                    + " for EEG. Its times or its interval are likely in another unit, or the file holds "
                    + (rate < LEAST_RATE ? "band powers or other summaries." : "the times of arrival of a burst.")
                    + " Check the file's header, or rate: in the study file.");
        } else if (seconds < SHORTEST_SECONDS || seconds > LONGEST_SECONDS) {
            notices.warn(
                    "It lasts " + Text.rounded(seconds, 3) + " s, which is too " + (seconds < 1 ? "short" : "long")
                            + " for EEG. The rate is likely wrong, channels and samples are swapped, or the file is cut short.");
        }
    }

    private static void checkAmplitude(Recording recording, Notices notices) {
        double step = Units.typicalStep(recording);
        if (step > GREATEST_STEP || step < LEAST_STEP) {
            notices.warn("Its signal typically changes by " + new BigDecimal(step, new MathContext(2)).toPlainString()
                    + " microvolts per sample, which is too " + (step > 1 ? "much" : "little") + " for EEG. "
                    + (step > 1
                            ? "It is likely in raw counts or another unit than it states, or its electrodes were loose."
                            : "It was likely converted to volts twice.")
                    + " A wrong unit alone does no harm to an alignment.");
        }
    }

    private static void checkEvents(Recording recording, Notices notices) {
        double seconds = recording.samples() / recording.rate();
        int events = recording.events().size();
        List<Event> outside = recording.events().stream()
                .filter(event -> event.onset() < -1 || event.onset() > seconds + 1)
                .toList();
        if (2 * outside.size() > events && events > 1) {
            notices.warn(
                    outside.size() + " of its " + Text.count(events, "event") + " lie outside its "
                            + Text.rounded(seconds, 1)
                            + " s of signal, the first at "
                            + Text.rounded(outside.get(0).onset(), 1)
                            + " s. Their times are likely on another clock, or in samples or milliseconds, or the rate is wrong.");
        } else if (events > MANY_EVENTS && events > MOST_EVENTS_PER_SECOND * seconds) {
            notices.warn(
                    "It has " + Text.rounded(events / seconds, 0)
                            + " events a second, which no experiment has. Its trigger"
                            + " is likely noisy, a counter or a signal. Choose the channel or its bits with trigger: in the study file.");
        }
    }

    private static void checkChannels(Recording recording, Notices notices) {
        List<String> suspects = Triggers.suspects(recording);
        if (!suspects.isEmpty()
                && suspects.size() < recording.channels().size()
                && recording.events().isEmpty()) {
            notices.warn("It has no events, but " + Text.list(suspects)
                    + " holds a few values for long stretches, as codes do." + " If those are the events, add trigger: "
                    + Setting.quote(suspects.get(0)) + " to the study file.");
        }
        Matrix signal = recording.segments().get(0);
        List<String> rising = IntStream.range(0, signal.columns() < MANY_SAMPLES ? 0 : signal.rows())
                .filter(row -> recording.isEeg(recording.channels().get(row)) && onlyRises(signal, row))
                .mapToObj(recording.channels()::get)
                .toList();
        if (!rising.isEmpty() && rising.size() < signal.rows()) {
            notices.warn(Text.list(rising)
                    + " only ever rises, as a time or a counter does, but passes for EEG. Leave it out"
                    + " with channels: in the study file, or in a table name it with csv: {time: NAME}.");
        }
    }

    private static boolean onlyRises(Matrix signal, int row) {
        return IntStream.range(1, signal.columns()).noneMatch(i -> signal.get(row, i) < signal.get(row, i - 1))
                && IntStream.range(1, signal.columns())
                                .filter(i -> signal.get(row, i) > signal.get(row, i - 1))
                                .count()
                        > MANY_SAMPLES / 2;
    }
}
