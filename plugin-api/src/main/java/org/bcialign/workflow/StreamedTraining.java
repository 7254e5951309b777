package org.bcialign.workflow;

import java.util.List;
import org.bcialign.core.epoch.Preprocessing;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.stages.auto.AutoStage;
import org.bcialign.formats.stored.PreprocessingCodec;
import org.bcialign.proto.service.TrainSettings;
import org.bcialign.proto.stored.StoredFilter;
import org.bcialign.proto.stored.StoredRecipe;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/** {@link Train} on runs that come one at a time, from a host or a client. It keeps only their epochs. */
public final class StreamedTraining {
    private final TrainSettings settings;
    private final Train train;
    private CohortBuilder cohort;

    public StreamedTraining(TrainSettings settings, Notices notices) {
        this.settings = settings;
        train = new Train(pipelineOf(settings), settings.getSeed(), notices);
    }

    public void add(SubjectRun run) {
        if (cohort == null) {
            Preprocessing preprocessing = preprocessingOf(
                    settings, run.recording().channels(), run.recording().rate());
            cohort = new CohortBuilder(preprocessing, train.pipeline().input(), train.notices());
        }
        cohort.add(run);
    }

    public TrainedModel finish() {
        if (cohort == null) {
            throw new InputException("There is nothing to train on. Send the settings, then at least one run.");
        }
        return train.on(cohort.build(), "", "");
    }

    /** With what the settings leave out taken from a recording. */
    public static Preprocessing preprocessingOf(TrainSettings settings, List<String> channels, double rate) {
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
        Preprocessing preprocessing =
                PreprocessingCodec.decode(given.setRate(given.getRate() == 0 ? rate : given.getRate())
                        .setDecimate(given.getDecimate() == 0 ? 1 : given.getDecimate())
                        .build());
        return TrainedModel.preprocessingFor(preprocessing, pipelineOf(settings));
    }

    private static Pipeline pipelineOf(TrainSettings settings) {
        return Pipeline.parse(settings.getPipeline().isEmpty() ? AutoStage.NAME : settings.getPipeline());
    }
}
