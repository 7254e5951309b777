package org.bcialign.plugin;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Epocher;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.epoch.Recipe;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.stored.RecipeCodec;
import org.bcialign.proto.service.Run;
import org.bcialign.proto.service.TrainRequest;
import org.bcialign.proto.service.TrainResponse;
import org.bcialign.proto.service.TrainSettings;
import org.bcialign.proto.stored.StoredFilter;
import org.bcialign.proto.stored.StoredRecipe;
import org.bcialign.spi.InputException;

/** Trains a model from a stream of requests, and keeps only the epochs of each run. */
public final class RunTrainer {
    private final Inbox notices = new Inbox();
    private final Map<List<String>, Epocher> sessions = new LinkedHashMap<>();
    private final Runs.Assembler runs = new Runs.Assembler(this::cut);
    private TrainSettings settings;
    private Pipeline pipeline;
    private Recipe recipe;

    public void take(TrainRequest request) {
        if (settings == null ? !request.hasSettings() : !request.hasRun()) {
            throw new InputException("Training takes its settings first, and only runs after them.");
        }
        if (request.hasRun()) {
            runs.add(request.getRun());
        } else {
            settings = request.getSettings();
            pipeline = pipelineOf(settings);
        }
    }

    public TrainResponse finish() {
        runs.flush();
        if (sessions.isEmpty()) {
            throw new InputException("There is nothing to train on. Send the settings, then at least one run.");
        }
        List<Epochs> epochs = sessions.entrySet().stream()
                .map(each -> each.getValue()
                        .finish(each.getKey().get(0), each.getKey().get(1)))
                .toList();
        TrainedModel model = TrainedModel.train(
                Cohort.checked(recipe, epochs, notices), pipeline, settings.getSeed(), "", "", notices);
        return TrainResponse.newBuilder()
                .setModelFile(Messages.inline(model).getFile())
                .setModel(Messages.info("", model))
                .addAllNotices(notices.collect())
                .build();
    }

    static Pipeline pipelineOf(TrainSettings settings) {
        return Pipeline.parse(settings.getPipeline().isEmpty() ? "auto" : settings.getPipeline());
    }

    /** With what the settings leave out taken from a recording. */
    static Recipe recipeOf(TrainSettings settings, List<String> channels, double rate) {
        StoredRecipe.Builder given = settings.getRecipe().toBuilder();
        if (given.getChannelsCount() == 0) {
            given.addAllChannels(channels.stream().filter(ChannelNames::isEeg).toList());
        }
        if (given.getFilter().getType() == StoredFilter.Type.UNRECOGNIZED) {
            throw new InputException("The filter's type is unknown. Use NONE, FIR or BUTTERWORTH.");
        }
        if (given.getFilter().getHigh() == 0) {
            given.getFilterBuilder().setHigh(Double.POSITIVE_INFINITY);
        }
        given.getClassesBuilderList().forEach(each -> {
            if (each.getCodesCount() == 0) {
                each.addCodes(each.getName());
            }
        });
        given.setRestCode(Event.normalise(given.getRestCode()));
        Recipe recipe = RecipeCodec.decode(given.setRate(given.getRate() == 0 ? rate : given.getRate())
                .setDecimate(given.getDecimate() == 0 ? 1 : given.getDecimate())
                .build());
        return TrainedModel.recipeFor(recipe, pipelineOf(settings));
    }

    private void cut(Run first, Recording recording) {
        if (recipe == null) {
            recipe = recipeOf(settings, recording.channels(), recording.rate());
        }
        sessions.computeIfAbsent(
                        List.of(first.getSubject().isEmpty() ? "The subject" : first.getSubject(), first.getSession()),
                        unused -> new Epocher(recipe, pipeline.input(), notices))
                .add(recording);
    }
}
