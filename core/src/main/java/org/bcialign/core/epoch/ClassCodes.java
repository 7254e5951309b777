package org.bcialign.core.epoch;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.bcialign.core.signal.Event;
import org.bcialign.spi.InputException;

/**
 * The classes, in order, and the event codes that stand for each.
 *
 * @param codes from a normalised event code to a class index
 */
public record ClassCodes(List<String> names, Map<String, Integer> codes) {
    /** GDF's cue for the left hand. Eleven more classes follow it. */
    public static final int FIRST_GDF_CUE = 769;

    public static final String UNKNOWN_GDF_CUE = "783";

    public ClassCodes {
        names = List.copyOf(names);
        codes = Collections.unmodifiableMap(new TreeMap<>(codes));
        if (names.size() < 2 || Set.copyOf(names).size() < names.size() || names.contains("")) {
            throw new InputException(
                    "There must be two or more classes, each with a name of its own, as in classes: {left: T1, right: T2}.");
        }
    }

    /** From each class's codes, in the map's order. */
    public static ClassCodes of(Map<String, List<String>> codesByClass) {
        List<String> names = List.copyOf(codesByClass.keySet());
        Map<String, Integer> codes = new HashMap<>();
        for (int k = 0; k < names.size(); k++) {
            for (String code : codesByClass.get(names.get(k))) {
                Integer other = codes.put(Event.normalise(code), k);
                if (other != null && other != k) {
                    throw new InputException("The code " + code + " stands for both " + names.get(other) + " and "
                            + names.get(k) + ". Give each class its own.");
                }
            }
        }
        return new ClassCodes(names, codes);
    }

    /** The class that is called non-target, else the first. */
    public static int nontarget(List<String> names) {
        return IntStream.range(0, names.size())
                .filter(k -> names.get(k)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[-_ ]", "")
                        .equals("nontarget"))
                .findFirst()
                .orElse(0);
    }

    public static boolean isGdfCue(String code) {
        return code.matches("769|77\\d|780");
    }

    public boolean areGdfCues() {
        return codes.keySet().stream().anyMatch(ClassCodes::isGdfCue);
    }

    /** The class of a normalised code. A word may be in other letter case, if that leaves no doubt. */
    public OptionalInt find(String code) {
        if (codes.containsKey(code)) {
            return OptionalInt.of(codes.get(code));
        }
        int[] alike = codes.keySet().stream()
                .filter(own -> own.length() > 1 && own.equalsIgnoreCase(code))
                .mapToInt(codes::get)
                .distinct()
                .toArray();
        return alike.length == 1 ? OptionalInt.of(alike[0]) : OptionalInt.empty();
    }

    public List<String> codesOf(int label) {
        return codes.keySet().stream().filter(code -> codes.get(code) == label).toList();
    }
}
