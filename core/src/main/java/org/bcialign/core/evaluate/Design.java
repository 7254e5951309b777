package org.bcialign.core.evaluate;

import java.util.List;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.InputException;

/**
 * Everything about an experiment but its data and its pipelines.
 *
 * @param labelled the numbers of the target's trials whose labels the fit is given; kept in rising order
 * @param repeats how often those trials are drawn
 */
public record Design(
        Protocol protocol, Adapt adapt, List<Integer> labelled, int repeats, long seed, LabelSelection choice) {
    private static final int MAX_REPEATS = 10_000;

    public Design {
        labelled = labelled.stream().distinct().sorted().toList();
        if (labelled.isEmpty() || labelled.get(0) < 0) {
            throw new InputException(
                    "The numbers of labelled trials must be 0 or more, as in --labelled 0,4,8, but are " + labelled
                            + ".");
        }
        if (repeats < 1 || repeats > MAX_REPEATS) {
            throw new InputException("--repeats must be from 1 to " + MAX_REPEATS + ", but is " + repeats + ".");
        }
        if (protocol.isOnline() && adapt != Adapt.CAUSAL) {
            throw new InputException("The " + protocol + " protocol cannot see later trials, so it cannot adapt "
                    + adapt + ". Leave --adapt out, or use --protocol cross-subject.");
        }
        if (protocol.isOnline() && choice != LabelSelection.RANDOM) {
            throw new InputException(
                    "The " + protocol + " protocol labels trials in the order in which they come. Leave --choose out.");
        }
        if (protocol == Protocol.ONLINE_FROZEN && labelled.get(0) == 0) {
            throw new InputException("The " + protocol + " protocol takes its reference from the labelled trials, so it"
                    + " needs some. Give, say, --labelled 4,8, or use --protocol online.");
        }
    }

    /** Without labelled trials, and with the protocol's usual adaptation. */
    public static Design of(Protocol protocol) {
        return of(protocol, List.of(0));
    }

    public static Design of(Protocol protocol, List<Integer> labelled) {
        return new Design(protocol, protocol.usualAdapt(), labelled, 1, 0, LabelSelection.RANDOM);
    }

    public Design withAdapt(Adapt other) {
        return new Design(protocol, other, labelled, repeats, seed, choice);
    }

    public Design withLabelled(List<Integer> counts, int draws) {
        return new Design(protocol, adapt, counts, draws, seed, choice);
    }

    public Design withSeed(long other) {
        return new Design(protocol, adapt, labelled, repeats, other, choice);
    }

    public Design withChoice(LabelSelection other) {
        return new Design(protocol, adapt, labelled, repeats, seed, other);
    }

    int mostLabelled() {
        return labelled.get(labelled.size() - 1);
    }

    /** Whether the repeats differ at this number of labelled trials. */
    boolean isDrawn(int count) {
        return protocol.isOnline() ? mostLabelled() > 0 : count > 0;
    }
}
