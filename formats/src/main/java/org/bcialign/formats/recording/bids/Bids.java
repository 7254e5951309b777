package org.bcialign.formats.recording.bids;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.FileErrors;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.io.Setting;
import org.bcialign.formats.io.Siblings;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.formats.recording.csv.CsvFormat;
import org.bcialign.formats.recording.csv.Table;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/** What the Brain Imaging Data Structure keeps beside a recording: its events, and its channels' types and status. */
public final class Bids {
    /** Where the recordings lie, from the top folder. */
    public static final List<String> PLACES =
            List.of("sub-*/eeg/*", "sub-*/ses-*/eeg/*", "sub-*/ieeg/*", "sub-*/ses-*/ieeg/*");

    private static final Pattern RECORDING = Pattern.compile("(?i).*\\.(edf|bdf|vhdr|set|gdf)");
    /** A recording's own folder, its session's, its subject's and the top one. */
    private static final int LEVELS = 4;

    private Bids() {}

    /** The subject, session, task, run and so on of a recording; empty for any other file. */
    public static Optional<Map<String, String>> placeholders(Path file) {
        return BidsName.of(file)
                .filter(name -> name.isRecording()
                        && RECORDING.matcher(file.getFileName().toString()).matches())
                .map(name -> {
                    Map<String, String> values = new HashMap<>();
                    name.entities()
                            .forEach((key, value) -> values.put(
                                    Map.of("sub", "subject", "ses", "session").getOrDefault(key, key), value));
                    return values;
                });
    }

    /** The recording as its tables correct it. One that is not named as in BIDS stays as it is. */
    public static Recording complete(Recording recording, Path file, ReadOptions reading, Notices notices) {
        Recording described = table(file, "channels")
                .map(found -> recording.withSetAside(
                        read(found, "name", table -> setAside(table, recording, notices.in(found.getFileName())))))
                .orElse(recording);
        Optional<String> column = reading.find("event-column").map(Setting::text);
        Optional<Path> events =
                table(file, "events").filter(found -> recording.layout() == Recording.Layout.CONTINUOUS);
        if (events.isEmpty()) {
            return described;
        }
        Notices local = notices.in(events.get().getFileName());
        Optional<String> chosen = column.or(() -> columnOfCodes(events.get(), reading.codes(), local));
        List<Event> listed = read(events.get(), "onset", table -> events(table, chosen, local));
        return listed.isEmpty()
                ? described
                : described.withEvents(listed.stream()
                        .sorted(Comparator.comparingDouble(Event::onset))
                        .toList());
    }

    /** The columns of a recording's events.tsv that may hold codes, with value first. */
    public static List<String> eventColumns(Path file) {
        return table(file, "events").map(found -> read(found, "onset", Table::header)).orElse(List.of()).stream()
                .filter(name -> !name.matches("(?i)|onset|duration|sample|response_time"))
                .sorted(Comparator.comparing(name -> !name.equalsIgnoreCase("value")))
                .toList();
    }

    /** The column value, if it has the study's codes and trial_type has none of them. */
    private static Optional<String> columnOfCodes(Path file, Set<String> codes, Notices notices) {
        Predicate<Optional<String>> hasCode =
                column -> read(file, "onset", table -> events(table, column, Notices.IGNORE)).stream()
                        .anyMatch(
                                event -> codes.stream().anyMatch(Event.knownAs(event.code(), codes)::equalsIgnoreCase));
        if (codes.size() < 2
                || read(file, "onset", table -> table.column("value")).isEmpty()
                || hasCode.test(Optional.empty())
                || !hasCode.test(Optional.of("value"))) {
            return Optional.empty();
        }
        notices.warn(
                "The study's codes are in the column value, which was used. Add event-column: value to the study file.");
        return Optional.of("value");
    }

    @FunctionalInterface
    private interface TableReader<T> {
        T read(Table table) throws IOException;
    }

    private static <T> T read(Path file, String column, TableReader<T> reader) {
        try (Table table = Table.open(
                file, cells -> cells.stream().anyMatch(column::equalsIgnoreCase), "a first column called " + column)) {
            return reader.read(table);
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        } catch (InputException e) {
            throw e.in(file);
        }
    }

    /** The nearest table that applies, looking upward as far as the top folder. */
    private static Optional<Path> table(Path file, String suffix) {
        Optional<BidsName> recording = BidsName.of(file).filter(BidsName::isRecording);
        Path place = file.toAbsolutePath().normalize();
        for (int level = 0; level < LEVELS && recording.isPresent() && place.getParent() != null; level++) {
            Optional<Path> found = Siblings.of(place).stream()
                    .filter(entry -> entry.toString().endsWith(suffix + ".tsv") && Files.isRegularFile(entry))
                    .filter(entry -> BidsName.of(entry)
                            .filter(name -> name.suffix().equals(suffix) && name.appliesTo(recording.get()))
                            .isPresent())
                    .max(Comparator.comparingInt(
                            entry -> BidsName.of(entry).orElseThrow().entities().size()));
            place = place.getParent();
            if (found.isPresent() || !String.valueOf(place.getFileName()).matches("i?eeg|(sub|ses)-.*")) {
                return found;
            }
        }
        return Optional.empty();
    }

    private static Map<String, String> setAside(Table table, Recording recording, Notices notices) throws IOException {
        int name = table.column("name").orElseThrow();
        int type = table.column("type").orElse(Integer.MAX_VALUE);
        int status = table.column("status").orElse(Integer.MAX_VALUE);
        Map<String, String> byKey = new HashMap<>();
        table.forEachRow(row -> {
            Limits.requireRoom(byKey.size() + 1L, 0);
            if (!row.text(type).toUpperCase(Locale.ROOT).matches("|N/A|EEG|ECOG|SEEG|DBS")) {
                byKey.put(ChannelNames.key(row.text(name)), row.text(type).toUpperCase(Locale.ROOT));
            } else if (row.text(status).equalsIgnoreCase(Recording.BAD)) {
                byKey.put(ChannelNames.key(row.text(name)), Recording.BAD);
            }
        });
        Set<String> unmatched = new TreeSet<>(byKey.keySet());
        recording.channels().forEach(channel -> unmatched.remove(ChannelNames.key(channel)));
        if (!unmatched.isEmpty()) {
            notices.warn("It sets aside " + Text.list(unmatched)
                    + ", but the recording has no such channel. Check the spelling.");
        }
        Map<String, String> reasons = new LinkedHashMap<>();
        recording.channels().stream()
                .filter(channel -> byKey.containsKey(ChannelNames.key(channel)))
                .forEach(channel -> reasons.put(channel, byKey.get(ChannelNames.key(channel))));
        return reasons;
    }

    /** A row's code is its trial_type, or its value where it has none, unless a column is chosen. */
    private static List<Event> events(Table table, Optional<String> chosen, Notices notices) throws IOException {
        int onset = table.column("onset").orElseThrow();
        int[] columns = chosen.map(name -> Stream.of(Pattern.quote(name.toLowerCase(Locale.ROOT))))
                .orElseGet(() -> Stream.of("trial.?type", "value", "event.?type"))
                .map(table::column)
                .flatMapToInt(OptionalInt::stream)
                .toArray();
        if (columns.length == 0) {
            throw new InputException(chosen.map(name -> Text.unknown("column", name, table.header()))
                    .orElse("It has neither trial_type nor value. Name the column of the codes with event-column: in"
                            + " the study file. It has " + Text.list(table.header()) + "."));
        }
        List<Event> events = new ArrayList<>();
        List<String> untimed = new ArrayList<>();
        Set<String> passedOver = new HashSet<>();
        table.forEachRow(row -> {
            List<String> codes = Arrays.stream(columns)
                    .mapToObj(row::text)
                    .filter(code -> !code.isEmpty() && !code.equalsIgnoreCase("n/a"))
                    .toList();
            if (codes.isEmpty()) {
                return;
            }
            Limits.requireEvents((long) events.size() + untimed.size());
            if (Double.isNaN(row.number(onset))) {
                untimed.add(codes.get(0));
            } else {
                events.add(new Event(CsvFormat.code(codes.get(0)), 0, row.number(onset)));
            }
            if (codes.size() > 1 && passedOver.size() < 2) {
                passedOver.add(row.text(columns[1]));
            }
        });
        if (passedOver.size() > 1 && events.stream().map(Event::code).distinct().count() == 1) {
            notices.warn("Every event has the code " + events.get(0).code() + ". If another column holds the classes,"
                    + " name it, as in event-column: " + table.header().get(columns[1]) + ".");
        }
        if (!untimed.isEmpty()) {
            notices.warn(Text.count(untimed.size(), "event") + " had no onset and had to be left out.");
        }
        return events;
    }
}
