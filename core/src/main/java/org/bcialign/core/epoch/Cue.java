package org.bcialign.core.epoch;

/**
 * Where an epoch came from.
 *
 * @param trial its number among the trials of its file, from 1
 * @param onset the event's time in seconds
 * @param label a class index, {@link Domain#UNLABELLED} or {@link Domain#REST}
 * @param stimulus in a speller, the row or column that flashed; else 0
 * @param segment the stretch of unbroken signal in its file, or the cut trial, that the onset counts from
 * @param letter in a speller, how many letters had begun in its file; 0 where the file does not mark them
 */
public record Cue(String file, int trial, double onset, int label, int stimulus, int segment, int letter) {
    public Cue(String file, int trial, double onset, int label, int stimulus) {
        this(file, trial, onset, label, stimulus, 0, 0);
    }

    public Cue withLabel(int other) {
        return new Cue(file, trial, onset, other, stimulus, segment, letter);
    }
}
