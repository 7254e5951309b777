package org.bcialign.server;

import com.google.protobuf.ByteString;
import java.util.Arrays;
import java.util.List;
import org.bcialign.core.epoch.Cue;
import org.bcialign.core.epoch.Flag;
import org.bcialign.core.live.LiveOutput;
import org.bcialign.core.live.LiveSettings;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.signal.Event;
import org.bcialign.core.speller.Cell;
import org.bcialign.core.util.Text;
import org.bcialign.formats.stored.ModelFile;
import org.bcialign.proto.service.LetterSelection;
import org.bcialign.proto.service.Mark;
import org.bcialign.proto.service.ModelChoice;
import org.bcialign.proto.service.Samples;
import org.bcialign.proto.service.SessionResponse;
import org.bcialign.proto.service.SpellerCell;
import org.bcialign.proto.service.TrialDecision;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;

/** The service's messages as the core's values, and back. */
final class Messages {
    private Messages() {}

    static Matrix matrix(Samples samples) {
        int count = samples.getValuesCount();
        int channels = samples.getChannels();
        if (channels < 1 || channels > LiveSettings.MOST_CHANNELS || count % channels != 0) {
            throw new InputException(Text.count(count, "value") + " cannot be split into "
                    + Integer.toUnsignedString(channels) + " channels. Give 1 to " + LiveSettings.MOST_CHANNELS
                    + " channels, each with as many samples.");
        }
        double[] values = new double[count];
        Arrays.setAll(values, samples::getValues);
        return new Matrix(channels, count / channels, values);
    }

    static Samples samples(Matrix matrix) {
        Samples.Builder samples = Samples.newBuilder().setChannels(matrix.rows());
        for (double value : matrix.values()) {
            samples.addValues(value);
        }
        return samples.build();
    }

    static List<Event> events(List<Mark> marks) {
        return marks.stream()
                .map(mark -> new Event(
                        Event.normalise(mark.getCode()), mark.getSegment(), mark.getOnset(), mark.getStimulus()))
                .toList();
    }

    static Mark mark(Event event) {
        return Mark.newBuilder()
                .setCode(event.code())
                .setSegment(event.segment())
                .setOnset(event.onset())
                .setStimulus(event.stimulus())
                .build();
    }

    static TrialDecision.Builder decision(Prediction prediction) {
        Cue cue = prediction.cue();
        TrialDecision.Builder decision = TrialDecision.newBuilder()
                .setRun(cue.file())
                .setTrial(cue.trial())
                .setOnset(cue.onset())
                .setLabel(cue.label())
                .setStimulus(cue.stimulus())
                .setPredicted(prediction.predicted())
                .setScore(prediction.score())
                .setFlag(prediction.flag().toString());
        Arrays.stream(prediction.probabilities()).forEach(decision::addProbabilities);
        return decision;
    }

    static Prediction prediction(TrialDecision decision) {
        return new Prediction(
                new Cue(
                        decision.getRun(),
                        decision.getTrial(),
                        decision.getOnset(),
                        decision.getLabel(),
                        decision.getStimulus()),
                Arrays.stream(Flag.values())
                        .filter(flag -> flag.toString().equals(decision.getFlag()))
                        .findFirst()
                        .orElse(Flag.BAD_SAMPLES),
                decision.getPredicted(),
                decision.getScore(),
                decision.getProbabilitiesList().stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray());
    }

    static SessionResponse.Builder response(LiveOutput output) {
        SessionResponse.Builder response = SessionResponse.newBuilder();
        for (LiveOutput.Timed timed : output.decisions()) {
            response.addDecisions(
                    decision(timed.prediction()).setTime(timed.time()).setWarmingUp(timed.warmingUp()));
        }
        for (LiveOutput.Selection selection : output.selections()) {
            response.addSelections(LetterSelection.newBuilder()
                    .setRow(selection.row())
                    .setColumn(selection.column())
                    .setConfidence(selection.confidence())
                    .setSequences(selection.sequences())
                    .setTime(selection.time())
                    .addAllEarlier(selection.earlier().stream()
                            .map(cell -> SpellerCell.newBuilder()
                                    .setRow(cell.row())
                                    .setColumn(cell.column())
                                    .build())
                            .toList()));
        }
        return output.aligned().rows() == 0 ? response : response.setAligned(samples(output.aligned()));
    }

    static LiveOutput output(SessionResponse response) {
        return new LiveOutput(
                response.getDecisionsList().stream()
                        .map(each -> new LiveOutput.Timed(prediction(each), each.getTime(), each.getWarmingUp()))
                        .toList(),
                response.getSelectionsList().stream()
                        .map(each -> new LiveOutput.Selection(
                                each.getRow(),
                                each.getColumn(),
                                each.getConfidence(),
                                each.getSequences(),
                                each.getTime(),
                                each.getEarlierList().stream()
                                        .map(cell -> new Cell(cell.getRow(), cell.getColumn()))
                                        .toList()))
                        .toList(),
                response.hasAligned() ? matrix(response.getAligned()) : LiveOutput.NOTHING.aligned());
    }

    static ModelChoice inline(TrainedModel model) {
        return ModelChoice.newBuilder()
                .setFile(ByteString.copyFrom(ModelFile.encode(model)))
                .build();
    }
}
