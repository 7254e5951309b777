package org.bcialign.formats.recording.csv;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.signal.Units;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.GrowingSignal;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.io.Section;
import org.bcialign.formats.io.Setting;
import org.bcialign.formats.recording.Gaps;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.formats.recording.Timestamps;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/** A table with a column per channel, and perhaps one of times and some of markers. */
public final class PlainColumns {
    /** The keys under {@code csv:} in a study file. */
    public static final List<String> KEYS = List.of("time", "marker", "ignore");

    private static final String TIME =
            "(?:t|times?|(?:lsl.?)?time.?stamps?|seconds)(?:[ _]*[(\\[]?(?:m?s|sec|seconds)[)\\]]?)?";
    private static final String MARKER =
            "(?:markers?|trig(?:gers?)?|events?|stim(?:ulus)?|labels?|class|annotations?)(?:[ _-]?(?:\\d|id|code|value|channel))?";
    private static final String IGNORED =
            "|index|samples?(?:.?(?:index|number))?|counter|sampling rate|unnamed: 0|.*formatted.*";
    private static final Pattern WITH_UNIT = Pattern.compile("(?i)(.+?) ?[(\\[]([munµμ]?v)[)\\]]");
    private static final Pattern TIME_OF_DAY = Pattern.compile("(\\d{1,2}):(\\d{2}):(\\d{2}(?:[.,]\\d{1,9})?)");
    private static final Set<String> NO_MARKER = Set.of("", "0", "nan", "n/a", "na", "none", "null");
    /** No EEG is sampled more slowly, so times that give a lower rate are in milliseconds. */
    private static final double LEAST_RATE = 20;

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
    }

    Recording read(String name, Notices notices) throws IOException {
        GrowingSignal signal = new GrowingSignal(channels.length);
        GrowingSignal times = new GrowingSignal(1);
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
        double[] sample = new double[channels.length];
        String[] held = new String[markers.size()];
        List<Event> bySample = new ArrayList<>();
        CsvFormat.forEachWholeRow(table, channels[channels.length - 1] + 1, notices, row -> {
            for (int i = 0; i < held.length; i++) {
                String cell = row.text(markers.get(i));
                if (!cell.equals(held[i])
                        && !NO_MARKER.contains(CsvFormat.code(cell).toLowerCase(Locale.ROOT))) {
                    Limits.requireEvents(bySample.size());
                    bySample.add(new Event(CsvFormat.code(cell), 0, signal.samples()));
                }
                held[i] = cell;
            }
            Arrays.setAll(sample, i -> values.get(i).of(row) * gains[i]);
            signal.add(sample);
            time.ifPresent(column -> times.add(seconds(row, column)));
        });
        if (signal.samples() < 2) {
            throw new InputException("It has " + Text.count(signal.samples(), "row") + " of samples. Export it again.");
        }
        int[] kept = numeric(values, notices);
        Matrix whole = kept.length == channels.length
                ? signal.toMatrix()
                : signal.toMatrix().selectRows(kept);
        double rate = rate(times.toMatrix().values(), whole, notices);
        if (Double.isNaN(rate) && !bySample.isEmpty()) {
            throw new InputException("It has no column of times, so its sampling rate is unknown. Add rate: to the"
                    + " study file, or name the column with csv: {time: NAME}.");
        }
        List<String> names = Arrays.stream(kept)
                .mapToObj(i -> withUnit.get(i).matches() ? withUnit.get(i).group(1) : header.get(channels[i]))
                .toList();
        return Recording.continuous(
                name,
                ChannelNames.orNumbered(names, names.size()),
                rate,
                whole,
                bySample.stream()
                        .map(event -> new Event(event.code(), 0, event.onset() / rate))
                        .toList());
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

    /** From a number, or from the time of day at the end of a date. Midnight then passes for a gap. */
    private double seconds(Table.Row row, int column) {
        String cell = row.text(column);
        if (Decimals.isMissing(cell) && reading.find("rate").isEmpty()) {
            throw row.error("The time is missing. Fill it in, or add rate: to the study file.");
        }
        if (cell.indexOf(':') < 0) {
            return row.number(column);
        }
        Matcher clock = TIME_OF_DAY.matcher(cell);
        if (!clock.find()) {
            throw row.error("'" + cell + "' is no time to a fraction of a second. Give the times in seconds.");
        }
        return 3600 * Double.parseDouble(clock.group(1))
                + 60 * Double.parseDouble(clock.group(2))
                + Double.parseDouble(clock.group(3).replace(',', '.'));
    }

    /** The study's rate goes before the one that the times suggest, since those come from a computer's clock. */
    private double rate(double[] times, Matrix signal, Notices notices) {
        Optional<Double> stated = reading.find("rate").map(Setting::positive);
        if (time.isEmpty()) {
            return stated.orElse(Double.NaN);
        }
        Timestamps stamps = new Timestamps(times);
        if (stamps.rate() < LEAST_RATE) {
            stamps =
                    new Timestamps(Arrays.stream(times).map(each -> each / 1000).toArray());
            if (stated.isEmpty() && !table.header().get(time.getAsInt()).matches("(?i).*(?<![a-z])ms.?")) {
                notices.warn("The times were taken for milliseconds, which gives " + Text.rounded(stamps.rate(), 1)
                        + " Hz. If that is wrong, add rate: to the study file.");
            }
        }
        if (stated.isEmpty() && !(stamps.rate() >= LEAST_RATE && Double.isFinite(stamps.rate()))) {
            throw new InputException("The column " + table.header().get(time.getAsInt())
                    + " does not count up in seconds or milliseconds. Add rate: to the study file.");
        }
        double rate = stated.orElse(stamps.nominalRate());
        Gaps.mark(
                Recording.continuous("", ChannelNames.numbered(signal.rows()), rate, signal, List.of()),
                stamps.joints(),
                notices);
        return rate;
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
