package org.bcialign.formats.recording.csv;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.signal.Units;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.GrowingSignal;
import org.bcialign.formats.io.Section;
import org.bcialign.formats.io.Setting;
import org.bcialign.formats.recording.Gaps;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/** A table with a column per channel, and perhaps one of times and some of markers. */
public final class PlainColumns {
    /** The keys under {@code csv:} in a study file. */
    public static final List<String> KEYS = List.of("time", "marker", "ignore", "columns");

    private static final String TIME =
            "(?:t|times?|(?:lsl.?)?time.?stamps?|seconds)(?:[ _]*[(\\[]?(?:m?s|sec|seconds)[)\\]]?)?";
    private static final String MARKER =
            "(?:markers?|trig(?:gers?)?|events?|stim(?:ulus)?|labels?|class|annotations?)(?:[ _-]?(?:\\d|id|code|value|channel))?|markervalueint|elements";
    private static final String IGNORED =
            "|index|samples?(?:.?(?:index|number))?|counter|sampling rate|unnamed: 0|.*formatted.*";
    private static final Pattern WITH_UNIT = Pattern.compile("(?i)(.+?) ?[(\\[]([munµμ]?v)[)\\]]");

    /** What headsets record beside the EEG, under names that only their tables use. */
    private static final String OTHER_SENSORS =
            "(?i)(delta|theta|alpha|beta|gamma|hsi).?(tp9|af7|af8|tp10)|head.?band.?on|cnt|valid|dt|bat|heart.?rate|optics\\d+|package.?num(ber)?|(mc|fe)\\..*";

    private final Table table;
    private final ReadOptions reading;
    private final OptionalInt time;
    private final List<Integer> markers;
    private final int[] channels;

    PlainColumns(Table table, ReadOptions reading) {
        this.table = table;
        this.reading = reading;
        Optional<Section> chosen = reading.find("csv").map(setting -> setting.section(KEYS));
        List<Integer> times = columns(chosen.flatMap(section -> section.find("time")), TIME);
        time = times.stream().mapToInt(Integer::intValue).findFirst();
        markers = columns(chosen.flatMap(section -> section.find("marker")), MARKER);
        List<Integer> other = new ArrayList<>(markers);
        other.addAll(times);
        other.addAll(columns(Optional.empty(), IGNORED));
        other.addAll(columns(chosen.flatMap(section -> section.find("ignore")), IGNORED));
        channels = IntStream.range(0, table.header().size())
                .filter(column -> !other.contains(column))
                .toArray();
        if (channels.length == 0) {
            throw new InputException("Its columns, " + Text.list(table.header())
                    + ", hold no signal. Give a table with a column per channel.");
        }
    }

    /** The stated rate is NaN if the file has none. */
    Recording read(String name, double statedRate, Notices notices) throws IOException {
        List<String> header = table.header();
        List<Matcher> withUnit = Arrays.stream(channels)
                .mapToObj(header::get)
                .map(WITH_UNIT::matcher)
                .toList();
        double[] gains = withUnit.stream()
                .mapToDouble(parts -> parts.matches() ? Units.microvoltsPer(parts.group(2)) : 1)
                .toArray();
        List<ValueColumn> values =
                Arrays.stream(channels).mapToObj(ValueColumn::new).toList();
        List<MarkerColumn> marks = markers.stream()
                .map(column -> new MarkerColumn(column, header.get(column)))
                .toList();
        RowTimes times = new RowTimes(table, time, reading.find("rate").map(Setting::positive));
        GrowingSignal signal = new GrowingSignal(channels.length);
        double[] sample = new double[channels.length];
        CsvFormat.forEachWholeRow(table, channels[channels.length - 1] + 1, notices, row -> {
            if (isOnlyMarker(row)) {
                marks.forEach(mark -> mark.addOwnRow(row, signal.samples()));
                return;
            }
            marks.forEach(mark -> mark.addSample(row, signal.samples()));
            Arrays.setAll(sample, i -> values.get(i).of(row) * gains[i]);
            signal.add(sample);
            times.add(row);
        });
        if (signal.samples() < 2) {
            throw new InputException("It has " + Text.count(signal.samples(), "row") + " of samples. Export it again.");
        }
        int[] kept = numeric(values, notices);
        Matrix whole = kept.length == channels.length
                ? signal.toMatrix()
                : signal.toMatrix().selectRows(kept);
        RowTimes.Timing timing = times.timing(statedRate, notices);
        List<Event> events = marks.stream()
                .flatMap(mark -> mark.events(whole.columns(), timing.rate(), reading, notices).stream())
                // Without a rate, a column of zeros must not pass for a class.
                .filter(event -> !(Double.isNaN(timing.rate()) && event.code().equals("0")))
                .toList();
        if (Double.isNaN(timing.rate()) && !events.isEmpty()) {
            throw new InputException("It has no column of times, so its sampling rate is unknown. Add rate: to the"
                    + " study file, or name the column with csv: {time: NAME}.");
        }
        List<String> names = ChannelNames.orNumbered(
                Arrays.stream(kept)
                        .mapToObj(
                                i -> withUnit.get(i).matches() ? withUnit.get(i).group(1) : header.get(channels[i]))
                        .toList(),
                kept.length);
        Map<String, String> sensors = names.stream()
                .filter(each -> each.matches(OTHER_SENSORS))
                .distinct()
                .collect(Collectors.toMap(each -> each, each -> "misc"));
        return Gaps.mark(
                Recording.continuous(name, names, timing.rate(), whole, events).withSetAside(sensors),
                timing.joints(),
                notices);
    }

    /** Mind Monitor gives a marker a row of its own. A sample that is missing still has its 0 for no marker. */
    private boolean isOnlyMarker(Table.Row row) {
        return row.text(channels[0]).isEmpty()
                && Arrays.stream(channels).noneMatch(column -> Decimals.isNumber(row.text(column)))
                && markers.stream()
                        .anyMatch(column -> !CsvFormat.code(row.text(column)).matches("0?"));
    }

    private int[] numeric(List<ValueColumn> values, Notices notices) {
        List<String> texts = values.stream()
                .filter(ValueColumn::isText)
                .map(column -> table.header().get(column.position()))
                .toList();
        if (texts.size() == values.size()) {
            throw new InputException(
                    "No column beside the times and markers holds numbers. Give a table with a column per channel.");
        }
        if (!texts.isEmpty()) {
            notices.warn("Left out as text: " + Text.list(texts)
                    + ". If one holds the events, name it with csv: {marker: NAME} in the study file.");
        }
        return IntStream.range(0, values.size())
                .filter(i -> !values.get(i).isText())
                .toArray();
    }

    private List<Integer> columns(Optional<Setting> named, String usualNames) {
        List<String> header = table.header();
        List<String> lower =
                header.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
        if (named.isEmpty()) {
            Pattern usual = Pattern.compile(usualNames);
            return IntStream.range(0, header.size())
                    .filter(column -> usual.matcher(lower.get(column)).matches())
                    .boxed()
                    .toList();
        }
        List<Integer> columns = new ArrayList<>();
        for (String name : named.get().texts()) {
            if (!lower.contains(name.toLowerCase(Locale.ROOT))) {
                throw new InputException(Text.unknown("column", name, header));
            }
            columns.add(lower.indexOf(name.toLowerCase(Locale.ROOT)));
        }
        return columns;
    }
}
