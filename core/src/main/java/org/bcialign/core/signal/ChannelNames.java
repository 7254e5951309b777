package org.bcialign.core.signal;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bcialign.core.util.Text;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/** Matches channels by name, however a lab spells them. */
public final class ChannelNames {
    private static final Pattern DECORATION = Pattern.compile("^eeg[ _:.-]+|[.\\s]+$|[-_ ]+(ref|le|avg|ar|car)$");
    /** The start of any word of the name. */
    private static final Pattern NOT_EEG = Pattern.compile("(?<![a-z0-9])(?:"
            + String.join(
                    "|",
                    // Other signals of the body. EXG1 is BioSemi's extra input, but EXG Channel 1 is OpenBCI's EEG.
                    "[a-z]?eog|[lr]oc(?![a-z])|ecg|ekg|emg|erg|exg(?! channel)|resp|gsr|eda|temp|s[ap]o2|pulse|ppg|plet",
                    // Other inputs of the amplifier.
                    "trig|sti|marker|event|photic|gate|acc|gyro|mot\\.|aux|misc|dc\\d|bip\\d|pol \\$|(?:analog|digital) channel",
                    // The recorder's own bookkeeping.
                    "status|counter|battery|validation|interpolated|(?:original)?time_?stamp|not used|other(?![a-z])",
                    // What Emotiv's and Muse's programs derive: the quality of contact, and band powers.
                    "(?:raw)?cq(?![a-z])|eq\\.|hsi_|headbandon|pow\\.|pm\\.|(?:delta|theta|alpha|beta|gamma)_")
            + ")");

    private static final Pattern EAR_REFERENCE = Pattern.compile("[-:_]([am][12]|a1a2|m1m2)$");
    /** Four electrodes of the 10-20 system have other names in the 10-10 system. */
    private static final Map<String, String> RENAMED = Map.of("t3", "t7", "t4", "t8", "t5", "p7", "t6", "p8");

    private static final Pattern COUNTING_WORD = Pattern.compile("(?i)^ch(?:annel)?[ _]?");

    /** The position of a channel that a signal lacks. */
    public static final int ABSENT = -1;

    /** One in so many of a model's channels may be absent. */
    private static final int ONE_ABSENT_IN = 4;

    private ChannelNames() {}

    /** The same for Fp2, FP2, Fp2. and EEG Fp2-Ref. */
    public static String key(String name) {
        return DECORATION
                .matcher(Normalizer.normalize(name, Normalizer.Form.NFC).strip().toLowerCase(Locale.ROOT))
                .replaceAll("");
    }

    public static boolean isEeg(String name) {
        return !NOT_EEG.matcher(key(name)).find();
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

    /** Numbers the channels that share a name, from 0, as in EEG-0 and EEG-1. */
    public static List<String> distinct(List<String> names) {
        Map<String, Long> counts = names.stream().collect(Collectors.groupingBy(name -> name, Collectors.counting()));
        Map<String, Integer> seen = new HashMap<>();
        List<String> distinct = new ArrayList<>();
        names.forEach(name ->
                distinct.add(counts.get(name) == 1 ? name : name + "-" + (seen.merge(name, 1, Integer::sum) - 1)));
        return distinct;
    }

    /** The position in {@code present} of each wanted channel. Unnamed channels of the right number go by order. */
    public static int[] match(List<String> wanted, List<String> present) {
        return match(wanted, present, 0, Notices.IGNORE);
    }

    /** The same for a model's channels, of which a quarter may be {@link #ABSENT} if they have names. */
    public static int[] matchMost(List<String> wanted, List<String> present, Notices notices) {
        return match(
                wanted, present, isUnnamed(wanted) || isUnnamed(present) ? 0 : wanted.size() / ONE_ABSENT_IN, notices);
    }

    private static int[] match(List<String> wanted, List<String> present, int mayLack, Notices notices) {
        if (wanted.equals(present) || (wanted.size() == present.size() && (isUnnamed(present) || isUnnamed(wanted)))) {
            if (isUnnamed(present) && !isUnnamed(wanted)) {
                notices.warn("The channels have no names, so they are taken in the model's order: "
                        + String.join(", ", wanted) + ". Name them if the amplifier's order differs.");
            }
            return IntStream.range(0, wanted.size()).toArray();
        }
        int[] positions = find(wanted, present);
        List<String> missing = IntStream.range(0, positions.length)
                .filter(i -> positions[i] < 0)
                .mapToObj(wanted::get)
                .toList();
        if (missing.isEmpty()) {
            return positions;
        }
        if (isUnnamed(present) && !isUnnamed(wanted)) {
            throw new InputException("Its " + Text.count(present.size(), "channel") + " have no names, and these "
                    + wanted.size() + " are needed: " + Text.list(wanted) + ". Name the channels.");
        }
        String lacks = "It lacks the " + (missing.size() == 1 ? "channel " : "channels ") + Text.list(missing) + ". ";
        if (missing.size() > mayLack) {
            throw new InputException(lacks + (mayLack > 0 ? "At most " + mayLack + " can be done without. " : "")
                    + "It has " + Text.list(present)
                    + ". Train on the channels that all recordings share, with channels: in the study file.");
        }
        notices.warn(lacks + "Decoding goes on with the others, at some cost in accuracy. Check the names, or train on"
                + " the channels that this cap has.");
        return positions;
    }

    /** By name alone, with -1 for a channel that is missing. The closest spelling wins, and no channel serves twice. */
    public static int[] find(List<String> wanted, List<String> present) {
        int[] positions = new int[wanted.size()];
        Arrays.fill(positions, ABSENT);
        List<String> names = distinct(present);
        Set<Integer> taken = new HashSet<>();
        for (UnaryOperator<String> spelling :
                List.<UnaryOperator<String>>of(name -> name, ChannelNames::key, ChannelNames::looseKey)) {
            Map<String, List<Integer>> free = IntStream.range(0, names.size())
                    .filter(i -> !taken.contains(i))
                    .boxed()
                    .collect(Collectors.groupingBy(i -> spelling.apply(names.get(i))));
            for (int i = 0; i < positions.length; i++) {
                List<Integer> same =
                        positions[i] < 0 ? free.getOrDefault(spelling.apply(wanted.get(i)), List.of()) : List.of();
                if (same.size() > 1) {
                    throw new InputException(
                            "Several channels are called " + wanted.get(i) + ". Give each a name of its own.");
                }
                if (same.size() == 1 && taken.add(same.get(0))) {
                    positions[i] = same.get(0);
                }
            }
        }
        return positions;
    }

    /** Also the same for T3 and T7, for C3 and C3-A2, for 5 and Ch5, and for Fp1-F7 and OpenViBE's Fp1_F7. */
    private static String looseKey(String name) {
        String key = EAR_REFERENCE
                .matcher(COUNTING_WORD.matcher(key(name)).replaceFirst(""))
                .replaceFirst("");
        return RENAMED.getOrDefault(key, key).replaceAll("\\p{Punct}", "_");
    }

    /** Whether the names only count the channels, as a running BCI2000 does with Ch1 and OpenViBE with Channel 1. */
    public static boolean isUnnamed(List<String> names) {
        return names.stream()
                .map(name -> COUNTING_WORD.matcher(name).replaceFirst(""))
                .toList()
                .equals(numbered(names.size()));
    }
}
