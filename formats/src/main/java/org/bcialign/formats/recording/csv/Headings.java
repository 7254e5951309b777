package org.bcialign.formats.recording.csv;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.formats.io.Setting;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.spi.Notices;

/** The names of a signal's columns and its stated rate, also where a headset's program writes them oddly or not at all. */
final class Headings implements Table.Heading {
    static final String EXAMPLE = "time,C3,Cz,C4,marker, or name its columns in the study file, as in"
            + " csv: {columns: [time, C3, Cz, C4, marker]}. If every column is a channel, rate: is enough";

    private static final Pattern RATE =
            Pattern.compile("(?i)(?<![a-z])(?:sampl(?:e|ing)[ _]?(?:rate|freq(?:uency)?)|sampling|fs|srate|sfreq)"
                    + "[ ._]*(?:[(\\[]?hz[)\\]]?)? *[:=\\t]\\s*(?:eeg_)?(\\d{1,6}(?:[.,]\\d{1,9})?) ?(khz)?");
    private static final Pattern OPENBCI_CHANNELS = Pattern.compile("%Number of channels = (\\d{1,2})");

    /** Emotiv's TestBench lists the columns within its line of facts. */
    private static final Pattern EMOTIV_LABELS = Pattern.compile("\\tlabels:([^\\t]+)");

    private static final String VALIDATION = "Validation Indicator";
    private static final double UNICORN_RATE = 250;

    /** BrainFlow's boards, by the number of their columns, of which the last two are the time and the marker. */
    private static final Map<Integer, Board> BOARDS = Map.of(
            24, new Board(0, 1, 8, 250), // Cyton
            32, new Board(0, 1, 16, 125), // Cyton with Daisy
            15, new Board(0, 1, 4, 200), // Ganglion
            19, new Board(15, 0, 8, UNICORN_RATE),
            8, new Board(0, 1, 4, Double.NaN)); // Muse and BrainBit

    private final ReadOptions reading;
    private final Notices notices;
    private double boardRate = Double.NaN;

    /** With the columns of its counter and of its first channel, from 0. */
    private record Board(int counter, int first, int channels, double rate) {
        List<String> names(int width) {
            List<String> names = new ArrayList<>(Collections.nCopies(width, ""));
            names.set(counter, "Sample Index");
            // As the OpenBCI GUI calls them, so that its old and new files agree.
            IntStream.range(0, channels).forEach(i -> names.set(first + i, "EXG Channel " + i));
            return names;
        }
    }

    Headings(ReadOptions reading, Notices notices) {
        this.reading = reading;
        this.notices = notices;
    }

    @Override
    public boolean isHeader(List<String> cells) {
        return !CsvFormat.isNumeric(cells) && !cells.get(0).matches("(?s)(%|sep=|title:).*");
    }

    /** muse-lsl writes its header before the first marker has come, and adds that column later. */
    @Override
    public List<String> completed(List<String> header) {
        List<String> named = withoutLastSeparator(header);
        return named.get(0).equalsIgnoreCase("timestamps")
                        && named.stream().anyMatch("TP9"::equalsIgnoreCase)
                        && named.stream().noneMatch("Marker0"::equalsIgnoreCase)
                ? Stream.concat(named.stream(), Stream.of("Marker0")).toList()
                : header;
    }

    @Override
    public Optional<List<String>> supplied(List<String> preamble, List<String> row) {
        List<String> cells = withoutLastSeparator(row);
        String above = String.join("\n", preamble);
        return reading.find("csv")
                .flatMap(csv -> csv.section(PlainColumns.KEYS).find("columns"))
                .map(Setting::texts)
                .or(() -> find(EMOTIV_LABELS, above)
                        .map(labels -> List.of(labels.group(1).strip().split(" +", -1))))
                .or(() -> above.contains("%OpenBCI") ? openBci(above, cells) : Optional.empty())
                .or(() -> brainFlow(cells))
                .or(() -> numbered(preamble, cells));
    }

    /** NaN if the file states none, and its device has no fixed one. */
    double statedRate(Table table) {
        return find(RATE, String.join("\n", table.preamble()))
                .map(rate -> Double.parseDouble(rate.group(1).replace(',', '.')) * (rate.group(2) == null ? 1 : 1000))
                .filter(rate -> rate > 0)
                .orElse(table.header().contains(VALIDATION) ? UNICORN_RATE : boardRate);
    }

    /** Before version 5 of the GUI: the index, the EEG, some other inputs, and mostly a time. */
    private static Optional<List<String>> openBci(String above, List<String> cells) {
        int time = IntStream.range(0, cells.size())
                .filter(i -> cells.get(i).contains(":") || isUnixTime(cells.get(i)))
                .findFirst()
                .orElse(cells.size());
        return Stream.concat(
                        find(OPENBCI_CHANNELS, above).map(count -> Integer.parseInt(count.group(1))).stream(),
                        Stream.of(16, 8, 4))
                .filter(channels -> channels < time)
                .findFirst()
                .map(channels -> {
                    List<String> names = new Board(0, 1, channels, Double.NaN).names(cells.size());
                    IntStream.range(channels + 1, time).forEach(i -> names.set(i, "Aux " + (i - channels - 1)));
                    if (time < cells.size()) {
                        names.set(time, "Timestamp");
                    }
                    return names;
                });
    }

    /** Its early versions had no column of markers. */
    private Optional<List<String>> brainFlow(List<String> cells) {
        int time = IntStream.range(Math.max(0, cells.size() - 2), cells.size())
                .filter(i -> isUnixTime(cells.get(i)))
                .findFirst()
                .orElse(-1);
        return Optional.ofNullable(BOARDS.get(time + 2))
                .filter(board -> !(Decimals.lenient(cells.get(board.counter)) % 1 > 0))
                .map(board -> {
                    boardRate = board.rate;
                    List<String> names = board.names(time + 2);
                    names.set(time, "Timestamp");
                    names.set(time + 1, "Marker Channel");
                    return names;
                });
    }

    /** Only where the user has given the rate, and no line above the values may be a header that does not fit. */
    private Optional<List<String>> numbered(List<String> preamble, List<String> cells) {
        if (reading.find("rate").isEmpty()
                || !preamble.stream().allMatch(line -> line.isBlank() || line.matches("(?s)[#%].*"))) {
            return Optional.empty();
        }
        if (reading.find("channel-names").isEmpty()) {
            notices.warn(
                    "It has no header, so each column was taken for a channel. Confirm that with channel-names: in the"
                            + " study file, or name the columns, as in csv: {columns: [time, C3, Cz, C4, marker]}.");
        }
        return Optional.of(ChannelNames.numbered(cells.size()));
    }

    /** Some programs end each row with one. */
    private static List<String> withoutLastSeparator(List<String> row) {
        return row.size() > 1 && row.get(row.size() - 1).isEmpty() ? row.subList(0, row.size() - 1) : row;
    }

    private static boolean isUnixTime(String cell) {
        return RowTimes.unixTicks(Decimals.lenient(cell)).isPresent();
    }

    private static Optional<MatchResult> find(Pattern pattern, String text) {
        return pattern.matcher(text).results().findFirst();
    }
}
