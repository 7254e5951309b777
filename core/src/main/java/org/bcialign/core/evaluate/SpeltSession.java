package org.bcialign.core.evaluate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Cue;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.spi.Domain;

/** A speller's session, cut into its letters. */
final class SpeltSession {
    private final Epochs epochs;
    private final int[] letterOf;

    /** For each cue: how often its stimulus had flashed in its letter, this time included. */
    private final int[] sequenceOf;

    /** For each letter: the stimuli that are labelled as its targets. */
    private final List<SortedSet<Integer>> targets = new ArrayList<>();

    SpeltSession(Epochs epochs, int targetClass) {
        this.epochs = epochs;
        List<Cue> cues = epochs.cues();
        letterOf = new int[cues.size()];
        sequenceOf = new int[cues.size()];
        Map<Integer, Integer> flashes = new HashMap<>();
        for (int i = 0; i < cues.size(); i++) {
            Cue cue = cues.get(i);
            if (i == 0
                    || cue.letter() != cues.get(i - 1).letter()
                    || !cue.file().equals(cues.get(i - 1).file())) {
                targets.add(new TreeSet<>());
                flashes.clear();
            }
            letterOf[i] = targets.size() - 1;
            sequenceOf[i] = cue.label() == Domain.REST ? 0 : flashes.merge(cue.stimulus(), 1, Integer::sum);
            if (cue.label() == targetClass) {
                targets.get(letterOf[i]).add(cue.stimulus());
            }
        }
    }

    List<SortedSet<Integer>> targets() {
        return targets;
    }

    int sequences() {
        return IntStream.of(sequenceOf).max().orElse(0);
    }

    /** The session as it would have been with only so many sequences a letter. */
    Epochs upTo(int sequences) {
        int[] kept = kept(sequences);
        return new Epochs(
                epochs.subject(),
                epochs.session(),
                IntStream.of(kept).mapToObj(epochs.cues()::get).toList(),
                epochs.data().select(kept));
    }

    /** The letter of each cue of {@link #upTo}. */
    int[] lettersUpTo(int sequences) {
        return IntStream.of(kept(sequences)).map(i -> letterOf[i]).toArray();
    }

    private int[] kept(int sequences) {
        return IntStream.range(0, sequenceOf.length)
                .filter(i -> sequenceOf[i] <= sequences)
                .toArray();
    }
}
