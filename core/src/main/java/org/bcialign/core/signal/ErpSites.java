package org.bcialign.core.signal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.bcialign.core.util.Text;
import org.bcialign.spi.InputException;
import org.hipparchus.util.MathArrays;

/** The electrodes at which a target's response shows. */
public final class ErpSites {
    /** Those of Krusienski et al. 2008 first. */
    private static final List<String> BEST = List.of(
            "Fz", "Cz", "Pz", "P3", "P4", "PO7", "PO8", "Oz", "C3", "C4", "CPz", "FCz", "P7", "P8", "POz", "Fpz");
    /** The last of them shows no response, but helps to cancel blinks. */
    private static final List<String> BEARING = BEST.subList(0, BEST.size() - 1);
    /** In radii of the head. */
    private static final double NEAR = 0.45;

    private ErpSites() {}

    /** Whether the names are places on the head. A few may be by chance, as C3 is among a cap's A1 to D32. */
    public static boolean arePlaces(List<String> channels) {
        return 2 * placed(channels).size() > channels.size();
    }

    /** All of a few channels, or the best of many. A montage with nothing near any of the sites is refused. */
    public static List<String> choose(List<String> channels) {
        if (!arePlaces(channels)) {
            return channels;
        }
        List<String> left = new ArrayList<>(placed(channels));
        if (left.stream().noneMatch(name -> BEARING.stream().anyMatch(site -> distance(name, site) < NEAR))) {
            throw new InputException("None of the electrodes " + Text.list(channels) + " lies where a P300 shows."
                    + " Use some of " + Text.list(BEST.subList(0, 8)) + ".");
        }
        if (channels.size() <= BEST.size() || left.size() <= BEST.size()) {
            return channels.size() <= BEST.size() ? channels : left;
        }
        List<String> chosen = new ArrayList<>();
        for (String site : BEST) {
            String nearest = Collections.min(
                    left,
                    Comparator.<String>comparingDouble(name -> distance(name, site))
                            .thenComparing(ChannelNames::key));
            left.remove(nearest);
            chosen.add(nearest);
        }
        return chosen;
    }

    /** In radii of the head; infinite if either name is no place. */
    public static double distance(String one, String other) {
        return Electrodes.position(one)
                .flatMap(a -> Electrodes.position(other).map(b -> MathArrays.distance(a, b)))
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static List<String> placed(List<String> channels) {
        return channels.stream()
                .filter(name -> Electrodes.position(name).isPresent())
                .toList();
    }
}
