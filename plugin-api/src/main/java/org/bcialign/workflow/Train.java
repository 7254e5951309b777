package org.bcialign.workflow;

import java.util.List;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.util.Progress;
import org.bcialign.spi.Notices;

/** The job of training a model. */
public record Train(Pipeline pipeline, long seed, Notices notices) {
    public TrainedModel on(StudySource study, Progress progress) {
        return on(study.loadFor(List.of(pipeline), notices, progress), study.name(), study.readOptions());
    }

    TrainedModel on(Cohort cohort, String name, String readOptions) {
        return TrainedModel.train(cohort, pipeline, seed, name, readOptions, notices);
    }
}
