package org.bcialign.core.epoch;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.bcialign.core.signal.Event;
import org.bcialign.core.util.Text;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;

/**
 * Which events start an epoch, and what is cut for each.
 *
 * @param window empty to keep cut trials whole
 * @param decimate keeps every k-th sample of an epoch, from its first
 * @param unlabelled the codes of cues whose class is unknown
 */
public record Epoching(
        ClassCodes classes, Optional<Window> window, int decimate, Optional<Rest> rest, Set<String> unlabelled) {
    /** The event that starts a rest epoch, and its window. */
    public record Rest(String code, Window window) {}

    public Epoching {
        if (decimate < 1) {
            throw new InputException("decimate must be 1 or more, but is " + decimate + ".");
        }
        unlabelled = Collections.unmodifiableSet(new TreeSet<>(unlabelled));
    }

    /** The label of the epoch that an event starts, if it starts one. */
    public OptionalInt labelOf(String eventCode) {
        String code = Event.knownAs(eventCode, codes());
        if (classes.codes().containsKey(code)) {
            return classes.find(code);
        }
        if (code.isEmpty()
                || unlabelled.contains(code)
                || (code.equals(ClassCodes.UNKNOWN_GDF_CUE) && classes.areGdfCues())) {
            return OptionalInt.of(Domain.UNLABELLED);
        }
        return rest.filter(r -> r.code().equals(code)).isPresent() ? OptionalInt.of(Domain.REST) : classes.find(code);
    }

    /** The codes that start a trial. */
    public List<String> trialCodes() {
        return Stream.concat(classes.codes().keySet().stream(), unlabelled.stream())
                .toList();
    }

    private List<String> codes() {
        List<String> codes = new ArrayList<>(trialCodes());
        rest.ifPresent(r -> codes.add(r.code()));
        return codes;
    }

    public Optional<Window> windowOf(int label) {
        return label == Domain.REST ? rest.map(Rest::window) : window;
    }

    public Epoching withUnlabelled(Collection<String> codes) {
        Set<String> all = new TreeSet<>(unlabelled);
        codes.forEach(code -> all.add(Event.normalise(code)));
        return new Epoching(classes, window, decimate, rest, all);
    }

    public Epoching withoutRest() {
        return new Epoching(classes, window, decimate, Optional.empty(), unlabelled);
    }

    public Epoching withWindow(Window other) {
        return new Epoching(classes, Optional.of(other), decimate, rest, unlabelled);
    }

    /** How many of so many samples are left after decimation. */
    public int kept(int length) {
        return (length + decimate - 1) / decimate;
    }

    /** Cuts {@code length} samples from column {@code first} on, and decimates them. */
    public Matrix cut(Matrix signal, int first, int length) {
        int kept = kept(length);
        if (kept < 2) {
            throw new InputException(
                    "A trial would have " + Text.count(kept, "sample") + ". Lengthen the window, or decimate less.");
        }
        return decimate == 1
                ? signal.sliceColumns(first, first + length)
                : Matrix.of(signal.rows(), kept, (channel, i) -> signal.get(channel, first + i * decimate));
    }
}
