package org.bcialign.core.epoch;

/**
 * Where an epoch came from.
 *
 * @param trial its number among the trials of its file, from 1
 * @param onset the event's time in seconds
 * @param label a class index, {@link Domain#UNLABELLED} or {@link Domain#REST}
 * @param stimulus in a speller, the row or column that flashed; else 0
 */
public record Cue(String file, int trial, double onset, int label, int stimulus) {}
