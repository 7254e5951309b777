package org.bcialign.workflow.live;

import org.bcialign.core.epoch.ClassCodes;
import org.bcialign.core.epoch.Preprocessing;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.formats.export.HostStimulation;
import org.bcialign.formats.stored.PreprocessingCodec;
import org.bcialign.proto.service.ModelInfo;
import org.bcialign.workflow.ModelSource;

/** What hosts and clients are told of a model. */
public final class ModelDescription {
    private ModelDescription() {}

    /** A built-in model has no channels and no rate until it meets a signal. */
    public static ModelInfo of(String name, ModelSource model) {
        ModelInfo.Builder info = of(model.preprocessing()).setName(name).setPipeline(model.title());
        return (model.trained().isPresent() ? info : info.clearChannels().clearRate()).build();
    }

    public static ModelInfo of(String name, TrainedModel model) {
        return of(name, ModelSource.of(model));
    }

    static ModelInfo.Builder of(Preprocessing preprocessing) {
        ClassCodes classes = preprocessing.epoching().classes();
        ModelInfo.Builder info = ModelInfo.newBuilder()
                .addAllClasses(preprocessing.classes())
                .addAllChannels(preprocessing.channels())
                .setRate(preprocessing.rate())
                .setParadigm(preprocessing.paradigm().toString())
                .setTargetClass(
                        !preprocessing.paradigm().isEvoked()
                                ? -1
                                : ClassCodes.nontarget(preprocessing.classes()) == 0 ? 1 : 0);
        preprocessing.epoching().window().ifPresent(window -> info.setWindow(PreprocessingCodec.encode(window)));
        for (HostStimulation meaning : HostStimulation.perClass(preprocessing.paradigm(), classes)) {
            info.addClassCodes(classes.codesOf(info.getClassCodesCount()).stream()
                    .findFirst()
                    .orElse(""));
            info.addClassStimulations((int) meaning.stimulation());
        }
        return info;
    }
}
