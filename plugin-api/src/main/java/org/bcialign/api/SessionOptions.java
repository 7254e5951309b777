package org.bcialign.api;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.bcialign.core.epoch.Window;
import org.bcialign.formats.stored.PreprocessingCodec;
import org.bcialign.proto.service.AlignmentSettings;
import org.bcialign.proto.service.SessionSettings;
import org.bcialign.proto.service.SpellerSettings;
import org.bcialign.workflow.live.SessionSetup;

/** How a {@link Session} runs. It is immutable: each method gives a changed copy. */
public final class SessionOptions {
    private final SessionSetup setup;

    private SessionOptions(SessionSetup setup) {
        this.setup = setup;
    }

    /** For chunks with these channels, at this rate in Hz, and one decision per cue. */
    public static SessionOptions of(List<String> channels, double rate) {
        return new SessionOptions(SessionSetup.of(SessionSettings.getDefaultInstance()))
                .with(s -> s.addAllChannels(channels).setRate(rate));
    }

    /** Decides every so many seconds on a sliding window, in place of the cues. */
    public SessionOptions sliding(double step) {
        return with(s -> s.setStep(step));
    }

    /** In seconds from the cue, in place of the model's. */
    public SessionOptions window(double start, double end) {
        return with(s -> s.setWindow(PreprocessingCodec.encode(new Window(start, end))));
    }

    /** For {@link Session#aligning}: the edges in Hz of a Butterworth filter of order 4. 0 leaves a side open. */
    public SessionOptions band(double low, double high) {
        return with(
                s -> s.setAlignment(AlignmentSettings.newBuilder().setLow(low).setHigh(high)));
    }

    /** Marks that start a trial of unknown class, beside the model's own codes. */
    public SessionOptions cues(String... codes) {
        return with(s -> s.addAllCueCodes(List.of(codes)));
    }

    /** Decisions are {@link Decision#warmingUp} until the reference holds more trials than this. The default is 4. */
    public SessionOptions warmUp(int trials) {
        return with(s -> s.setWarmUp(trials));
    }

    /** After so many more trials, one counts half in the reference. By default it never forgets. */
    public SessionOptions halfLife(double trials) {
        return with(s -> s.setHalfLife(trials));
    }

    /** Gives no class where the chosen one is less probable than this. */
    public SessionOptions abstainingBelow(double probability) {
        return with(s -> s.setAbstain(probability));
    }

    /**
     * Picks a speller's cells.
     *
     * @param confidence stops early once a cell is this probable; 0 never does
     * @param sequences stops after so many flashes of every row and column; 0 never does
     * @param letterCodes marks that start a letter
     */
    public SessionOptions speller(int rows, int columns, double confidence, int sequences, String... letterCodes) {
        return with(s -> s.setSpeller(SpellerSettings.newBuilder()
                .setSingleCells(s.getSpeller().getSingleCells())
                .setRows(rows)
                .setColumns(columns)
                .setConfidence(confidence)
                .setSequences(sequences)
                .addAllLetterCodes(List.of(letterCodes))));
    }

    /** For a {@link #speller} whose cells flash one at a time. The stimuli then count them row by row, from 1. */
    public SessionOptions singleCells() {
        return with(s -> s.setSpeller(s.getSpeller().toBuilder().setSingleCells(true)));
    }

    /** Refits the model, on another thread, on each trial whose class becomes known after its decision. */
    public SessionOptions learning() {
        return with(s -> s.setLearn(true));
    }

    /** Starts from what {@link Session#save} wrote. */
    public SessionOptions resuming(Path state) {
        return new SessionOptions(setup.resuming(state));
    }

    SessionSetup setup() {
        return setup;
    }

    private SessionOptions with(UnaryOperator<SessionSettings.Builder> change) {
        return new SessionOptions(
                setup.with(change.apply(setup.settings().toBuilder()).build()));
    }
}
