package org.bcialign.core.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.util.Text;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;
import org.hipparchus.util.MathArrays;

/** Where the electrodes of the 10-10 and 10-5 systems lie on a spherical head, worked out from their names. */
public final class Electrodes {
    /** From the nasion to the inion, in steps of 5% of that arc. */
    private static final List<String> ROWS = List.of(
            "n", "nfp", "fp", "afp", "af", "aff", "f", "ffc", "fc", "fcc", "c", "ccp", "cp", "cpp", "p", "ppo", "po",
            "poo", "o", "oi", "i");

    /** Over the temples, T takes the place of C. The Berlin group's competition sets spell three rows their own way. */
    private static final Map<String, String> OTHER_ROWS = Map.of(
            "fft", "ffc", "ft", "fc", "ftt", "fcc", "t", "c", "ttp", "ccp", "tp", "cp", "tpp", "cpp", "faf", "aff",
            "cfc", "fcc", "pcp", "cpp");

    private static final Map<String, String> OTHER_NAMES =
            Map.of("t3", "t7", "t4", "t8", "t5", "p7", "t6", "p8", "m1", "tp9", "m2", "tp10", "a1", "t9", "a2", "t10");

    private static final Pattern NAME = Pattern.compile("([a-z]+?)(?:z|(10|[1-9])(h?))");
    private static final Pattern REFERENCE = Pattern.compile("[-:_]([am][12]|a1a2|m1m2)$");
    /** 5% of the arc: Fpz, T7 and Oz, at 40% from Cz, lie on the equator. */
    private static final double STEP = Math.PI / 16;

    private Electrodes() {}

    /** The electrode's own name, in lower case and without its reference: c3 for "EEG C3-A2". */
    public static String site(String channel) {
        return REFERENCE.matcher(ChannelNames.key(channel)).replaceFirst("");
    }

    /** The angle in radians from a channel to the nearest of some electrodes; infinite if its place is not known. */
    public static double angle(String channel, String... landmarks) {
        return position(channel).stream()
                .flatMapToDouble(place -> Arrays.stream(landmarks)
                        .mapToDouble(landmark -> angle(place, position(landmark).orElseThrow())))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    static double angle(double[] one, double[] other) {
        return Math.acos(Math.max(-1, Math.min(1, MathArrays.cosAngle(one, other))));
    }

    /**
     * About {@code count} channels, the nearest to some electrodes, in their own order. Where no more than that many have
     * a known place, nothing speaks against any channel, and all are kept.
     */
    public static List<String> around(List<String> channels, int count, String... landmarks) {
        double[] known = channels.stream()
                .mapToDouble(channel -> angle(channel, landmarks))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        // The margin keeps an electrode together with its mirror image.
        return known.length <= count
                ? channels
                : channels.stream()
                        .filter(channel -> angle(channel, landmarks) <= known[count - 1] + 1e-6)
                        .toList();
    }

    /** A unit vector: x to the right ear, y to the nose, z up. */
    public static Optional<double[]> position(String channel) {
        String key = site(channel);
        Matcher name = NAME.matcher(OTHER_NAMES.getOrDefault(key, key));
        int row = name.matches() ? ROWS.indexOf(OTHER_ROWS.getOrDefault(name.group(1), name.group(1))) : -1;
        if (row < 0) {
            return Optional.empty();
        }
        double[] midline = {0, Math.sin((10 - row) * STEP), Math.cos((10 - row) * STEP)};
        if (name.group(2) == null) {
            return Optional.of(midline);
        }
        int number = Integer.parseInt(name.group(2));
        double side = number % 2 == 0 ? 1 : -1;
        double column = Math.ceil(number / 2.0) - (name.group(3).isEmpty() ? 0 : 0.5);
        double azimuth = Math.max(2, Math.min(18, row)) * Math.PI / 20;
        if (row <= 2 || row >= 18) {
            return Optional.of(onRing(side * column * Math.PI / 10, midline[1], midline[2]));
        }
        if (column >= 4) {
            return Optional.of(onRing(side * azimuth, 1, -Math.sin((column - 4) * 2 * STEP)));
        }
        return Optional.of(onArc(midline, onRing(side * azimuth, 1, 0), column / 4));
    }

    /**
     * For each wanted channel, the position in {@code present} of the channel of that name, or else of the nearest
     * electrode that no other has taken (Wu et al. 2016).
     */
    public static int[] nearest(List<String> wanted, List<String> present, Notices notices) {
        List<String> keys = present.stream().map(ChannelNames::key).toList();
        if (wanted.stream().allMatch(name -> keys.contains(ChannelNames.key(name)))
                || Stream.of(wanted, present)
                        .anyMatch(names ->
                                names.stream().map(Electrodes::position).allMatch(Optional::isEmpty))) {
            return ChannelNames.match(wanted, present);
        }
        int[] chosen = pair(wanted, present);
        List<String> matched = new ArrayList<>();
        List<String> moved = new ArrayList<>();
        for (int i = 0; i < chosen.length; i++) {
            if (chosen[i] >= 0) {
                matched.add(wanted.get(i));
                if (!keys.get(chosen[i]).equals(ChannelNames.key(wanted.get(i)))) {
                    moved.add(present.get(chosen[i]) + " for " + wanted.get(i));
                }
            }
        }
        if (matched.size() < wanted.size()) {
            throw new InputException("No electrode is left to stand for "
                    + Text.list(wanted.stream()
                            .filter(name -> !matched.contains(name))
                            .toList())
                    + ". Give the target's study file channels: " + matched + ".");
        }
        notices.warn("The nearest electrodes stand for those that are missing: " + Text.list(moved) + ".");
        return chosen;
    }

    /** The closest pair first; -1 where none is left. */
    private static int[] pair(List<String> wanted, List<String> present) {
        double[] distances = wanted.stream()
                .flatMapToDouble(one -> present.stream().mapToDouble(other -> distance(one, other)))
                .toArray();
        int[] chosen = new int[wanted.size()];
        Arrays.fill(chosen, -1);
        Set<Integer> taken = new HashSet<>();
        for (int pair : IntStream.range(0, distances.length)
                .filter(i -> Double.isFinite(distances[i]))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> distances[i]))
                .toList()) {
            if (chosen[pair / present.size()] < 0 && taken.add(pair % present.size())) {
                chosen[pair / present.size()] = pair % present.size();
            }
        }
        return chosen;
    }

    private static double distance(String one, String other) {
        if (ChannelNames.key(one).equals(ChannelNames.key(other))) {
            return -1;
        }
        return position(one)
                .flatMap(a -> position(other).map(b -> MathArrays.distance(a, b)))
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** At a height, and at an angle round the head from the front, or from the back if {@code facing} is negative. */
    private static double[] onRing(double angle, double facing, double height) {
        double radius = Math.sqrt(1 - height * height);
        return new double[] {radius * Math.sin(angle), Math.copySign(radius, facing) * Math.cos(angle), height};
    }

    /** Part of the way along the circle that runs through a midline point and its row's two ends. */
    private static double[] onArc(double[] midline, double[] end, double fraction) {
        double rise = Math.hypot(midline[1] - end[1], midline[2] - end[2]);
        double radius = (end[0] * end[0] + rise * rise) / (2 * rise);
        double angle = fraction * 2 * Math.atan2(rise, Math.abs(end[0]));
        double drop = radius * (1 - Math.cos(angle)) / rise;
        return new double[] {
            Math.copySign(radius * Math.sin(angle), end[0]),
            midline[1] + drop * (end[1] - midline[1]),
            midline[2] + drop * (end[2] - midline[2])
        };
    }
}
