package org.bcialign.plugin;

import com.google.protobuf.ByteString;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.bcialign.core.align.Centre;
import org.bcialign.core.epoch.ClassCodes;
import org.bcialign.core.epoch.Cue;
import org.bcialign.core.epoch.Flag;
import org.bcialign.core.epoch.Paradigm;
import org.bcialign.core.epoch.Recipe;
import org.bcialign.core.live.LiveOutput;
import org.bcialign.core.live.LiveSettings;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.signal.Event;
import org.bcialign.core.util.Text;
import org.bcialign.formats.playback.Meaning;
import org.bcialign.formats.stored.ModelFile;
import org.bcialign.formats.stored.RecipeCodec;
import org.bcialign.proto.service.LetterSelection;
import org.bcialign.proto.service.Mark;
import org.bcialign.proto.service.ModelChoice;
import org.bcialign.proto.service.ModelInfo;
import org.bcialign.proto.service.Samples;
import org.bcialign.proto.service.SessionResponse;
import org.bcialign.proto.service.TrialDecision;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;

/** The service's messages as the core's values, and back. */
public final class Messages {
    private Messages() {}

    public static Matrix matrix(Samples samples) {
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

    public static Samples samples(Matrix matrix) {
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

    public static Mark mark(Event event) {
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

    public static Prediction prediction(TrialDecision decision) {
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

    static SessionResponse.Builder response(LiveOutput output, double abstainBelow) {
        SessionResponse.Builder response = SessionResponse.newBuilder();
        for (LiveOutput.Timed timed : output.decisions()) {
            response.addDecisions(decision(timed.prediction().abstainingBelow(abstainBelow))
                    .setTime(timed.time())
                    .setWarmingUp(timed.warmingUp()));
        }
        for (LiveOutput.Selection selection : output.selections()) {
            response.addSelections(LetterSelection.newBuilder()
                    .setRow(selection.row())
                    .setColumn(selection.column())
                    .setConfidence(selection.confidence())
                    .setSequences(selection.sequences())
                    .setTime(selection.time()));
        }
        return output.aligned().rows() == 0 ? response : response.setAligned(samples(output.aligned()));
    }

    public static ModelInfo info(String name, TrainedModel model) {
        return info(model.recipe())
                .setName(name)
                .setPipeline(model.pipeline().text())
                .build();
    }

    static ModelInfo.Builder info(Recipe recipe) {
        ClassCodes classes = recipe.cutting().classes();
        ModelInfo.Builder info = ModelInfo.newBuilder()
                .addAllClasses(recipe.classes())
                .addAllChannels(recipe.channels())
                .setRate(recipe.rate())
                .setParadigm(recipe.paradigm().toString())
                .setTargetClass(
                        recipe.paradigm() != Paradigm.ERP ? -1 : ClassCodes.nontarget(recipe.classes()) == 0 ? 1 : 0);
        recipe.cutting().window().ifPresent(window -> info.setWindow(RecipeCodec.encode(window)));
        for (Meaning meaning : Meaning.perClass(recipe.paradigm(), classes)) {
            info.addClassCodes(classes.codesOf(info.getClassCodesCount()).stream()
                    .findFirst()
                    .orElse(""));
            info.addClassStimulations((int) meaning.stimulation());
        }
        return info;
    }

    public static ModelChoice inline(TrainedModel model) {
        return ModelChoice.newBuilder()
                .setFile(ByteString.copyFrom(ModelFile.encode(model)))
                .build();
    }

    static Centre centre(String method) {
        return switch (method.toLowerCase(Locale.ROOT)) {
            case "", "ea" -> Centre.EUCLID;
            case "ra" -> Centre.RIEMANN;
            default -> throw new InputException(Text.unknown("alignment", method, List.of("ea", "ra")));
        };
    }
}
