package org.bcialign.formats.recording;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.Limits;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/** Events from a channel, column or state that holds a code per sample. */
public final class Triggers {
    /** The type under which a reader sets aside a channel that its format defines as a trigger. */
    public static final String TYPE = "trigger";

    private static final Pattern USUAL_NAME =
            Pattern.compile("(?i)(?:status|trig(?:gers?)?|trg|markers?|events?|stim(?:ulus)?|sti)"
                    + "(?:[ _-]?(?:\\d{1,3}|id|code|value|chan(?:nel)?|marker))?|marker_?value_?int");

    /** A code that lasts this long is a label of its block, and no pulse. */
    private static final double BLOCK_SECONDS = 0.3;

    private static final double ROUNDING = 0.02;
    private static final int MOST_CODES = 16;
    private static final double RESTING_SHARE = 0.7;
    private static final int PORT_BITS = 0xFFFF;

    private Triggers() {}

    public static boolean isUsualName(String channel) {
        return USUAL_NAME.matcher(channel.strip()).matches();
    }

    /** One event wherever the code changes to something other than 0, so a held pulse counts once. */
    public static List<Event> events(double[] codes, double rate) {
        return changes(codes, rate).stream()
                .filter(event -> !event.code().equals("0"))
                .toList();
    }

    /** The same as a study asks: under its mask, without a resting level, and with 0 if that is a class. */
    public static List<Event> events(
            String channel, double[] values, double rate, ReadOptions reading, Notices notices) {
        double[] codes = reading.triggerMask()
                .map(mask -> Arrays.stream(values)
                        .map(value -> Double.isFinite(value) ? Math.round(value) & mask : value)
                        .toArray())
                .orElse(values);
        long resting = restingLevel(codes);
        if (resting != 0 && !reading.codes().contains(Long.toString(resting))) {
            long lower = Long.lowestOneBit(resting) - 1;
            boolean allLower = Arrays.stream(codes).noneMatch(code -> ((long) code & ~resting) > lower);
            notices.warn(channel + " rests at " + resting
                    + ", as when a line is stuck, and that level gives no event. To"
                    + " take it out of the codes, add trigger: {mask: " + (allLower ? lower : ~resting & PORT_BITS)
                    + "} to the study file.");
            return events(codes, rate).stream()
                    .filter(event -> !event.code().equals(Long.toString(resting)))
                    .toList();
        }
        return withoutIdle(changes(codes, rate), codes.length / rate, reading);
    }

    /**
     * From every change of a code to the events. A 0 means that there is no marker, unless the study names it and the
     * codes label whole blocks.
     */
    public static List<Event> withoutIdle(List<Event> changes, double seconds, ReadOptions reading) {
        double lasting = Statistics.median(IntStream.range(0, changes.size())
                .filter(i -> !changes.get(i).code().matches("0?"))
                .mapToDouble(i -> (i + 1 < changes.size() ? changes.get(i + 1).onset() : seconds)
                        - changes.get(i).onset())
                .toArray());
        boolean zeroIsClass = reading.codes().contains("0") && !(lasting < BLOCK_SECONDS);
        return changes.stream()
                .filter(event ->
                        !event.code().isEmpty() && (zeroIsClass || !event.code().equals("0")))
                .toList();
    }

    /**
     * Adds the events of the channel that the study names, or else of those that the format defines. A channel that only
     * has a trigger's name counts if the file lacks its events otherwise.
     */
    public static Recording added(Recording recording, ReadOptions reading, Notices notices) {
        if (recording.layout() != Recording.Layout.CONTINUOUS
                || recording.segments().size() != 1) {
            return recording;
        }
        Optional<Integer> named = reading.triggerChannel().flatMap(name -> row(name, recording, notices));
        List<Event> events = new ArrayList<>(recording.events());
        Map<String, String> setAside = new HashMap<>(recording.setAside());
        for (int row = 0; row < recording.channels().size(); row++) {
            String channel = recording.channels().get(row);
            boolean certain = named.isPresent() ? named.get() == row : TYPE.equals(setAside.get(channel));
            if (certain || (named.isEmpty() && isLikely(recording, row, events.size()))) {
                // Scaling leaves a code a little off its whole number.
                double[] codes = Arrays.stream(recording.segments().get(0).row(row))
                        .map(value -> Math.abs(value - Math.rint(value)) < ROUNDING ? Math.rint(value) : value)
                        .toArray();
                events.addAll(unseen(events(channel, codes, recording.rate(), reading, notices), recording));
                Limits.requireEvents(events.size());
                setAside.put(channel, TYPE);
            }
        }
        if (events.size() > recording.events().size()) {
            events.sort(Comparator.comparingDouble(Event::onset));
        }
        return recording.withEvents(events).withSetAside(setAside);
    }

    /** The channels that pass for EEG, but hold a few small values for long stretches, as codes or labels do. */
    public static List<String> suspects(Recording recording) {
        if (recording.layout() != Recording.Layout.CONTINUOUS
                || recording.segments().size() != 1) {
            return List.of();
        }
        return IntStream.range(0, recording.channels().size())
                .filter(row -> holdsCodes(recording.segments().get(0), row))
                .mapToObj(recording.channels()::get)
                .filter(recording::isEeg)
                .toList();
    }

    private static boolean holdsCodes(Matrix signal, int row) {
        Set<Double> levels = new HashSet<>();
        int changes = 0;
        for (int i = 0; i < signal.columns(); i++) {
            double value = signal.get(row, i);
            if (!Double.isNaN(value) && (i == 0 || value != signal.get(row, i - 1))) {
                levels.add(value);
                if (value < -1
                        || value > PORT_BITS
                        || levels.size() > MOST_CODES
                        || ++changes > signal.columns() / 10) {
                    return false;
                }
            }
        }
        return levels.size() > 1;
    }

    /** A new person's file may keep its events elsewhere than the study's files did. */
    private static Optional<Integer> row(String name, Recording recording, Notices notices) {
        int row = ChannelNames.find(List.of(name), recording.channels())[0];
        if (row < 0 && recording.events().isEmpty()) {
            notices.warn("trigger: " + Text.unknown("channel", name, recording.channels()));
        }
        return row < 0 ? Optional.empty() : Optional.of(row);
    }

    private static boolean isLikely(Recording recording, int row, int otherEvents) {
        if (!isUsualName(recording.channels().get(row)) || Double.isNaN(recording.rate())) {
            return false;
        }
        double[] codes = recording.segments().get(0).row(row);
        long starts = IntStream.range(1, codes.length)
                .filter(i -> codes[i] != codes[i - 1] && codes[i] != 0)
                .count();
        return starts > 2L * otherEvents
                && starts < codes.length / 5
                && Arrays.stream(codes).noneMatch(code -> Math.abs(code - Math.rint(code)) >= ROUNDING);
    }

    /** Converters often keep an event both in the channel and in the file's own list. */
    private static List<Event> unseen(List<Event> found, Recording recording) {
        Function<Event, String> key =
                event -> Event.normalise(event.code()) + "@" + Math.round(event.onset() * recording.rate());
        Set<String> seen = recording.events().stream().map(key).collect(Collectors.toSet());
        boolean hasZero =
                recording.events().stream().anyMatch(event -> event.code().equals("0"));
        return found.stream()
                .filter(event -> !seen.contains(key.apply(event))
                        && !(hasZero && event.code().equals("0")))
                .toList();
    }

    /** A missing sample changes nothing, unless the channel is empty between its codes. */
    private static List<Event> changes(double[] codes, double rate) {
        boolean sparse = 2 * Arrays.stream(codes).filter(Double::isNaN).count() > codes.length;
        List<Event> events = new ArrayList<>();
        double held = Double.NaN;
        for (int i = 0; i < codes.length; i++) {
            if (Double.isFinite(codes[i]) && codes[i] != held) {
                Limits.requireEvents(events.size() / 2);
                events.add(new Event(Text.number(codes[i]), 0, i / rate));
            }
            held = Double.isFinite(codes[i]) || sparse ? codes[i] : held;
        }
        return events;
    }

    /** The first code, if it fills most of the time, returns between the others, and every other code has its bits too; else 0. */
    private static long restingLevel(double[] codes) {
        long first = codes.length == 0 ? 0 : (long) codes[0];
        if (first <= 0
                || Arrays.stream(codes).anyMatch(code -> Double.isFinite(code) && ((long) code & first) != first)) {
            return 0;
        }
        long resting =
                Arrays.stream(codes).filter(code -> code == (double) first).count();
        long returns = IntStream.range(1, codes.length)
                .filter(i -> codes[i] == (double) first && codes[i - 1] != codes[i])
                .count();
        long leaves = IntStream.range(1, codes.length)
                .filter(i -> codes[i] != (double) first && codes[i - 1] != codes[i])
                .count();
        return resting > RESTING_SHARE * codes.length && returns > 0 && 2 * returns >= leaves ? first : 0;
    }
}
