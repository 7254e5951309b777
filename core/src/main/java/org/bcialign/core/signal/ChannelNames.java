package org.bcialign.core.signal;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bcialign.core.util.Text;
import org.bcialign.spi.InputException;

/** Matches channels by name, however a lab spells them. */
public final class ChannelNames {
    private static final Pattern DECORATION = Pattern.compile("^eeg[ _:-]+|[.\\s]+$|[-_ ]+(ref|le|avg|ar|car)$");
    private static final Pattern NOT_EEG = Pattern.compile(
            "(?:[hvlr]?eog|ecg|ekg|emg|resp|trig(?:ger)?|status|stim?|marker|event|gsr|eda|temp|acc(?:el)?|gyro|aux|misc|spo2|sao2|pulse|photic).*");
    private static final Pattern COUNTING_WORD = Pattern.compile("(?i)^ch(?:annel)?[ _]?");

    private ChannelNames() {}

    /** The same for Fp2, FP2, Fp2. and EEG Fp2-Ref. */
    public static String key(String name) {
        return DECORATION.matcher(name.strip().toLowerCase(Locale.ROOT)).replaceAll("");
    }

    public static boolean isEeg(String name) {
        return !NOT_EEG.matcher(key(name)).matches();
    }

    /** The names of channels that have none. */
    public static List<String> numbered(int count) {
        return IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList();
    }

    /** The names, with its number for each channel that has none. */
    public static List<String> orNumbered(List<String> names, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> i < names.size() && !names.get(i).isBlank() ? names.get(i) : Integer.toString(i + 1))
                .toList();
    }

    /** The position in {@code present} of each wanted channel. Unnamed channels of the right number go by order. */
    public static int[] match(List<String> wanted, List<String> present) {
        if (wanted.equals(present) || (wanted.size() == present.size() && (isUnnamed(present) || isUnnamed(wanted)))) {
            return IntStream.range(0, wanted.size()).toArray();
        }
        List<String> keys = present.stream().map(ChannelNames::key).toList();
        List<String> missing =
                wanted.stream().filter(name -> !keys.contains(key(name))).toList();
        if (!missing.isEmpty()) {
            throw new InputException("It lacks the " + (missing.size() == 1 ? "channel " : "channels ")
                    + Text.list(missing) + ". It has " + Text.list(present)
                    + ". Train on the channels that all recordings share, with channels: in the study file.");
        }
        return wanted.stream().mapToInt(name -> position(name, present, keys)).toArray();
    }

    private static int position(String name, List<String> present, List<String> keys) {
        int first = keys.indexOf(key(name));
        if (first == keys.lastIndexOf(key(name))) {
            return first;
        }
        if (Collections.frequency(present, name) != 1) {
            throw new InputException("Several channels are called " + name + ". Give each a name of its own.");
        }
        return present.indexOf(name);
    }

    /** Whether the names only count the channels, as a running BCI2000 does with Ch1 and OpenViBE with Channel 1. */
    public static boolean isUnnamed(List<String> names) {
        return names.stream()
                .map(name -> COUNTING_WORD.matcher(name).replaceFirst(""))
                .toList()
                .equals(numbered(names.size()));
    }
}
