package org.bcialign.formats.recording.csv;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.GrowingSignal;
import org.bcialign.formats.recording.SampleCounter;
import org.bcialign.formats.recording.Timestamps;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/** Gathers a table's column of times and its sample counter, either of which it may lack, for its rate and its gaps. */
final class RowTimes {
    private static final Pattern TIME_OF_DAY = Pattern.compile("(\\d{1,2}):(\\d{2}):(\\d{2}(?:[.,]\\d{1,9})?)");
    private static final double DAY = 86_400;

    /** No EEG is sampled more slowly, so numbers that give a lower rate are in milliseconds. */
    private static final double LEAST_RATE = 20;

    /** Unix time in seconds lies between these, from 1998 to 2128. */
    private static final double EARLIEST = 9e8;

    private static final double LATEST = 5e9;

    private final Table table;
    private final OptionalInt time;
    private final OptionalInt counter;
    private final Optional<Double> chosenRate;
    private final GrowingSignal times = new GrowingSignal(1);
    private final GrowingSignal counts = new GrowingSignal(1);
    private double lastOfDay = Double.NaN;
    private int midnights;

    /** With the samples that follow a gap. The rate is NaN if nothing tells it. */
    record Timing(double rate, int[] joints) {}

    /** The chosen rate is the study's. */
    RowTimes(Table table, OptionalInt time, Optional<Double> chosenRate) {
        this.table = table;
        this.time = time;
        this.chosenRate = chosenRate;
        counter = table.column("(?:eeg\\.)?counter|cnt|sample(?:.?(?:index|number|count))?|package.?(?:num|number)");
    }

    void add(Table.Row row) {
        time.ifPresent(column -> times.add(seconds(row, column)));
        counter.ifPresent(column -> counts.add(Decimals.lenient(row.text(column))));
    }

    /** The study's rate goes first, then the file's own word unless the times rule it out, and then the times. */
    Timing timing(double stated, Notices notices) {
        SampleCounter counted = SampleCounter.of(counts.toMatrix().values());
        if (time.isEmpty()) {
            return new Timing(chosenRate.orElse(stated), counted.jumps());
        }
        Timestamps stamps = inSeconds(counted, chosenRate.orElse(stated), notices);
        String column = table.header().get(time.getAsInt());
        if (chosenRate.isPresent()) {
            if (stamps.contradicts(chosenRate.get())) {
                notices.warn("The study's rate of " + Text.number(chosenRate.get()) + " Hz was used, but the column "
                        + column + " gives " + Text.rounded(stamps.rate(), 1) + " Hz. Check rate: in the study file.");
            }
            return new Timing(chosenRate.get(), stamps.joints());
        }
        double rate = Double.isNaN(stated) ? stamps.nominalRate() : stamps.rateGiven(stated, notices);
        if (!(rate > 0 && Double.isFinite(rate))) {
            throw new InputException("The column " + column
                    + " does not count up in seconds or milliseconds. Add rate: to the study file.");
        }
        if (rate < LEAST_RATE) {
            throw new InputException(
                    "It has " + Text.rounded(rate, 1) + " rows a second, which is too slow for EEG. Have the"
                            + " recorder save every sample; in Mind Monitor, set the recording interval to Constant.");
        }
        if (Double.isNaN(stated) && stamps.isVague()) {
            notices.warn("Its times are too uneven to be sure of its rate, " + Text.rounded(rate, 1)
                    + " Hz. Add rate: to the study file.");
        }
        return new Timing(rate, stamps.joints());
    }

    /** A time of day and a Unix time show their unit. Other numbers are seconds, unless that makes them too slow. */
    private Timestamps inSeconds(SampleCounter counted, double known, Notices notices) {
        double[] values = times.toMatrix().values();
        OptionalDouble unix = unixTicks(values[0]);
        Timestamps stamps = stamps(values, unix.orElse(1), counted);
        if (unix.isPresent() || !Double.isNaN(lastOfDay) || !(stamps.rate() < LEAST_RATE)) {
            return stamps;
        }
        if (!Double.isNaN(known) && Math.abs(stamps.rate() - 1) < 1e-6 && known != 1000) {
            // The column only numbers the samples.
            return stamps(values, known, counted);
        }
        Timestamps milliseconds = stamps(values, 1000, counted);
        if (Double.isNaN(known)
                && milliseconds.rate() >= LEAST_RATE
                && !table.header().get(time.getAsInt()).matches("(?i).*(?<![a-z])ms.?")) {
            notices.warn("The times were taken for milliseconds, which gives " + Text.rounded(milliseconds.rate(), 1)
                    + " Hz. If that is wrong, add rate: to the study file.");
        }
        return milliseconds;
    }

    /** How many ticks a second has, if a number is a Unix time in seconds or in their usual fractions. */
    static OptionalDouble unixTicks(double time) {
        return DoubleStream.of(1, 1e3, 1e6, 1e9)
                .filter(ticks -> time / ticks > EARLIEST && time / ticks < LATEST)
                .findFirst();
    }

    private static Timestamps stamps(double[] values, double perSecond, SampleCounter counted) {
        return new Timestamps(
                Arrays.stream(values).map(value -> value / perSecond).toArray(), counted);
    }

    /** From a number, or from the time of day at the end of a date. */
    private double seconds(Table.Row row, int column) {
        String cell = row.text(column);
        if (Decimals.isMissing(cell) && chosenRate.isEmpty()) {
            throw row.error("The time is missing. Fill it in, or add rate: to the study file.");
        }
        if (cell.indexOf(':') < 0) {
            return row.number(column);
        }
        Matcher clock = TIME_OF_DAY.matcher(cell);
        if (!clock.find()) {
            throw row.error("'" + cell + "' is no time to a fraction of a second. Give the times in seconds.");
        }
        double ofDay = 3600 * Double.parseDouble(clock.group(1))
                + 60 * Double.parseDouble(clock.group(2))
                + Double.parseDouble(clock.group(3).replace(',', '.'));
        midnights += ofDay < lastOfDay - 0.9 * DAY ? 1 : 0;
        lastOfDay = ofDay;
        return ofDay + midnights * DAY;
    }
}
