package org.bcialign.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bcialign.core.live.LiveOutput;
import org.bcialign.core.signal.Event;
import org.bcialign.core.util.Text;
import org.bcialign.formats.stored.StateFile;
import org.bcialign.proto.service.SessionCommand;
import org.bcialign.proto.service.SessionSettings;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.workflow.live.LocalSession;
import org.bcialign.workflow.live.SessionChannel;
import org.bcialign.workflow.live.SessionSetup;

/**
 * Follows one person's signal as it comes: push chunks of any size, and get decisions back.
 *
 * <p>Per cue, its decisions equal those of {@link Model#predict} with causal adaptation. For one thread at a time.
 */
public final class Session implements AutoCloseable {
    private final SessionChannel channel;
    private final List<String> classes;
    private final int channels;
    private final List<Event> marks = new ArrayList<>();
    private final List<org.bcialign.core.speller.Cell> text = new ArrayList<>();

    /**
     * A speller's choice.
     *
     * @param row from 1, as is the column
     * @param confidence the probability of that cell
     * @param sequences the times that every row and column had flashed
     */
    public record Selection(int row, int column, double confidence, int sequences) {}

    /** A cell of a speller's grid. The row and the column count from 1. */
    public record Cell(int row, int column) {}

    /** What one chunk led to. */
    public static final class Output {
        private final List<String> classes;
        private final LiveOutput output;

        private Output(List<String> classes, LiveOutput output) {
            this.classes = classes;
            this.output = output;
        }

        /** One per cue or window that has ended, in order. */
        public List<Decision> decisions() {
            return output.decisions().stream()
                    .map(each -> new Decision(classes, each.prediction(), each.time(), each.warmingUp()))
                    .toList();
        }

        public List<Selection> selections() {
            return output.selections().stream()
                    .map(each -> new Selection(each.row(), each.column(), each.confidence(), each.sequences()))
                    .toList();
        }

        /** In a session that aligns, the chunk after it, as [channel][sample]; else empty. */
        public double[][] aligned() {
            return Grids.rows(output.aligned());
        }
    }

    Session(SessionSetup setup, Notices notices) {
        channel = new LocalSession(setup, notices);
        classes = List.copyOf(channel.info().getModel().getClassesList());
        channels = setup.settings().getChannelsCount();
    }

    /**
     * Gives the signal back aligned, with no model. Without a band, it is aligned over every frequency.
     *
     * @param method an alignment, such as "ea" or "ra"
     */
    public static Session aligning(String method, SessionOptions options) {
        return aligning(method, options, Log.NOTICES);
    }

    /** The same, with the notices given to a receiver in place of the log. */
    public static Session aligning(String method, SessionOptions options, Notices notices) {
        SessionSettings.Builder settings = options.setup().settings().toBuilder();
        settings.getAlignmentBuilder().setMethod(method);
        return new Session(options.setup().with(settings.build()), notices);
    }

    /** Notes a cue, at seconds from the run's first sample. It may come early or late, and counts from the next push. */
    public void mark(String code, double onset) {
        mark(code, onset, 0);
    }

    /** Notes a speller's flash. The rows are stimuli 1 and up, and the columns follow. */
    public void mark(String code, double onset, int stimulus) {
        marks.add(new Event(code, 0, onset, stimulus).normalised());
    }

    /** Takes the next samples, as [channel][sample] in microvolts. */
    public Output push(double[]... chunk) {
        return pushAt(Double.NaN, chunk);
    }

    /**
     * Takes samples that state where they lie. Those that were skipped are a gap, and later marks keep their places.
     *
     * @param time of the first sample, in seconds on the clock of the marks; NaN if it follows those before
     */
    public Output pushAt(double time, double[]... chunk) {
        if (Arrays.stream(chunk).anyMatch(row -> row.length != chunk[0].length)) {
            throw new InputException("The chunk's channels differ in length. Give [channel][sample].");
        }
        boolean empty = chunk.length == 0 || chunk[0].length == 0;
        LiveOutput output =
                channel.pushAt(time, empty ? Matrix.zeros(channels, 0) : Matrix.ofRows(chunk), List.copyOf(marks));
        marks.clear();
        return new Output(classes, noted(output));
    }

    /** The signal breaks off. Waiting cues are answered, the next sample is at time 0, and the person stays known. */
    public Output endRun() {
        return new Output(classes, push().output.followedBy(noted(channel.command(SessionCommand.END_RUN))));
    }

    /** One cell for each selection so far, as it is now believed: a speller that learns corrects earlier letters. */
    public List<Cell> text() {
        return text.stream().map(cell -> new Cell(cell.row(), cell.column())).toList();
    }

    /** Stops the reference changing, or lets it follow the person again. */
    public void freeze(boolean frozen) {
        channel.command(frozen ? SessionCommand.FREEZE : SessionCommand.UNFREEZE);
    }

    /** Forgets the person. */
    public void reset() {
        channel.command(SessionCommand.RESET);
    }

    /** Gives the class of an earlier {@link Decision#trial}, in a session that is {@link SessionOptions#learning}. */
    public void label(int trial, String className) {
        if (!classes.contains(className)) {
            throw new InputException(Text.unknown("class", className, classes));
        }
        channel.label(trial, classes.indexOf(className));
    }

    /** Writes what has been learnt of the person, for {@link SessionOptions#resuming}. */
    public void save(Path file) {
        StateFile.write(channel.save(), file);
    }

    @Override
    public void close() {
        channel.close();
    }

    private LiveOutput noted(LiveOutput output) {
        output.selections().forEach(selection -> selection.appendTo(text));
        return output;
    }
}
