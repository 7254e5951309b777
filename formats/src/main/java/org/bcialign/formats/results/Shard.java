package org.bcialign.formats.results;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bcialign.spi.InputException;

/**
 * One of several equal parts of an experiment.
 *
 * @param number from 1
 */
public record Shard(int number, int count) {
    public static final Shard WHOLE = new Shard(1, 1);

    private static final Pattern FORM = Pattern.compile("(\\d{1,5})/(\\d{1,5})");

    /** Reads "i/n". Shard 0 is shard n, so that a job array may count from 0 or from 1. */
    public static Shard parse(String text) {
        Matcher form = FORM.matcher(text);
        if (form.matches()) {
            int number = Integer.parseInt(form.group(1));
            int count = Integer.parseInt(form.group(2));
            if (count > 0 && number <= count) {
                return new Shard(number == 0 ? count : number, count);
            }
        }
        throw new InputException("--shard must be i/n with i from 1 to n, as in 2/8, but is '" + text + "'.");
    }

    boolean holds(int task) {
        return task % count == number - 1;
    }

    public String fileName() {
        return "shard-" + number + "-of-" + count + ".bin";
    }

    @Override
    public String toString() {
        return number + "/" + count;
    }
}
