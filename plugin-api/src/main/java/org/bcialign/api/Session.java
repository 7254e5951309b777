package org.bcialign.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.signal.Event;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.Outputs;
import org.bcialign.plugin.Exchange;
import org.bcialign.plugin.LocalSession;
import org.bcialign.plugin.Messages;
import org.bcialign.proto.service.Chunk;
import org.bcialign.proto.service.Mark;
import org.bcialign.proto.service.ModelChoice;
import org.bcialign.proto.service.OpenSession;
import org.bcialign.proto.service.SessionCommand;
import org.bcialign.proto.service.SessionOpened;
import org.bcialign.proto.service.SessionResponse;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/**
 * Follows one person's signal as it comes: push chunks of any size, and get decisions back.
 *
 * <p>Per cue, its decisions equal those of {@link Model#predict} with causal adaptation. For one thread at a time.
 */
public final class Session implements AutoCloseable {
    private final Exchange exchange;
    private final Notices notices;
    private final SessionOpened opened;
    private final List<Mark> marks = new ArrayList<>();

    /**
     * A speller's choice.
     *
     * @param row from 1, as is the column
     * @param confidence the probability of that cell
     * @param sequences the times that every row and column had flashed
     */
    public record Selection(int row, int column, double confidence, int sequences) {}

    /** What one chunk led to. */
    public static final class Output {
        private final List<String> classes;
        private final SessionResponse response;

        private Output(List<String> classes, SessionResponse response) {
            this.classes = classes;
            this.response = response;
        }

        /** One per cue or window that has ended, in order. */
        public List<Decision> decisions() {
            return response.getDecisionsList().stream()
                    .map(each -> new Decision(classes, Messages.prediction(each), each.getTime(), each.getWarmingUp()))
                    .toList();
        }

        public List<Selection> selections() {
            return response.getSelectionsList().stream()
                    .map(each ->
                            new Selection(each.getRow(), each.getColumn(), each.getConfidence(), each.getSequences()))
                    .toList();
        }

        /** In a session that aligns, the chunk after it, as [channel][sample]; else empty. */
        public double[][] aligned() {
            Matrix aligned = response.hasAligned() ? Messages.matrix(response.getAligned()) : Matrix.zeros(0, 0);
            return IntStream.range(0, aligned.rows()).mapToObj(aligned::row).toArray(double[][]::new);
        }
    }

    Session(Optional<TrainedModel> model, OpenSession open, Notices notices) {
        this.notices = notices;
        exchange = new LocalSession(unused -> model.orElseThrow());
        opened = heed(exchange.open(
                        model.isPresent()
                                ? open.toBuilder()
                                        .setModel(ModelChoice.getDefaultInstance())
                                        .build()
                                : open))
                .getOpened();
    }

    /**
     * Gives the signal back aligned, with no model. Without a band, it is aligned over every frequency.
     *
     * @param method "ea" or "ra"
     */
    public static Session aligning(String method, SessionOptions options) {
        OpenSession.Builder open = options.request().toBuilder();
        open.getSettingsBuilder().getAlignmentBuilder().setMethod(method);
        return new Session(Optional.empty(), open.build(), Log.NOTICES);
    }

    /** Notes a cue, at seconds from the run's first sample. It may come early or late, and counts from the next push. */
    public void mark(String code, double onset) {
        mark(code, onset, 0);
    }

    /** Notes a speller's flash. The rows are stimuli 1 and up, and the columns follow. */
    public void mark(String code, double onset, int stimulus) {
        marks.add(Messages.mark(new Event(code, 0, onset, stimulus)));
    }

    /** Takes the next samples, as [channel][sample] in microvolts. */
    public Output push(double[]... chunk) {
        if (Arrays.stream(chunk).anyMatch(channel -> channel.length != chunk[0].length)) {
            throw new InputException("The chunk's channels differ in length. Give [channel][sample].");
        }
        Chunk.Builder request = Chunk.newBuilder().addAllMarks(marks);
        if (chunk.length > 0) {
            request.setSamples(Messages.samples(Matrix.ofRows(chunk)));
        }
        SessionResponse response = heed(exchange.push(request.build()));
        marks.clear();
        return new Output(opened.getModel().getClassesList(), response);
    }

    /** The signal breaks off. Waiting cues are answered, the next sample is at time 0, and the person stays known. */
    public Output endRun() {
        SessionResponse.Builder both = push().response.toBuilder();
        return new Output(
                opened.getModel().getClassesList(),
                both.mergeFrom(heed(exchange.command(SessionCommand.END_RUN))).build());
    }

    /** Stops the reference changing, or lets it follow the person again. */
    public void freeze(boolean frozen) {
        heed(exchange.command(frozen ? SessionCommand.FREEZE : SessionCommand.UNFREEZE));
    }

    /** Forgets the person. */
    public void reset() {
        heed(exchange.command(SessionCommand.RESET));
    }

    /** Gives the class of an earlier {@link Decision#trial}, in a session that is {@link SessionOptions#learning}. */
    public void label(int trial, String className) {
        List<String> classes = opened.getModel().getClassesList();
        if (!classes.contains(className)) {
            throw new InputException(Text.unknown("class", className, classes));
        }
        heed(exchange.label(trial, classes.indexOf(className)));
    }

    /** Writes what has been learnt of the person, for {@link SessionOptions#resuming}. */
    public void save(Path file) {
        Outputs.writeOne(file, heed(exchange.command(SessionCommand.SAVE)).getState()::writeTo);
    }

    @Override
    public void close() {
        exchange.close();
    }

    private SessionResponse heed(SessionResponse response) {
        response.getNoticesList().forEach(notices::warn);
        return response;
    }
}
