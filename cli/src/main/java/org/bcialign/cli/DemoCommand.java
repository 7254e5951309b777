package org.bcialign.cli;

import java.nio.file.Path;
import java.util.List;
import org.bcialign.core.epoch.Paradigm;
import org.bcialign.core.evaluate.CrossSubject;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.formats.stored.ModelFile;
import org.bcialign.formats.study.NewSession;
import org.bcialign.formats.study.SessionFiles;
import org.bcialign.formats.study.SimulatedStudy;
import org.bcialign.formats.study.StudyFile;
import org.bcialign.formats.study.StudyLoader;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "demo", description = "Shows the whole workflow on simulated subjects. It needs no data.")
final class DemoCommand extends BaseCommand {
    private static final int SUBJECTS = 7;
    private static final int CHANNELS = 12;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where to leave the recordings, study files and models. Default: bcialign-demo.")
    Path out = Path.of("bcialign-demo");

    @Override
    void run() {
        print("The subjects below are SIMULATED: the same brain sources, mixed through a different head for each.");
        Path study = show("Motor imagery", Paradigm.MOTOR_IMAGERY, 60, "csp-lda", "ea-csp-lda");
        show("P300", Paradigm.ERP, 480, "xdawn-slda", "ea-xdawn-slda");
        print("\nTo use your own recordings, adapt " + study + ", then:\n  bcialign evaluate " + study
                + " --pipeline ea-csp-lda");
    }

    private Path show(String title, Paradigm paradigm, int trials, String plain, String aligned) {
        StudyFile study = StudyFile.read(SimulatedStudy.write(out, paradigm, SUBJECTS, trials, CHANNELS));
        if (!study.subjects().stream().allMatch(subject -> subject.matches("sim\\d+"))) {
            throw new InputException(
                            "It has been adapted to other recordings. Give the demo another folder with --out.")
                    .in(study.path());
        }
        SessionFiles newcomer = study.sessions().get(study.sessions().size() - 1);
        StudyLoader others = loader(study.without(List.of(newcomer.subject())));
        List<Pipeline> pipelines = List.of(Pipeline.parse(plain), Pipeline.parse(aligned));
        print("\n" + title + ", without and with alignment, each subject decoded by a model of the others:");
        print(ScoreTable.text(
                new CrossSubject(others.loadFor(pipelines), Adapt.OFFLINE, 0, notices).run(pipelines, terminal), true));
        Path modelFile = out.resolve(paradigm + ".model");
        ModelFile.write(others.train(pipelines.get(1), 0), modelFile);
        List<Prediction> predictions =
                NewSession.predict(ModelFile.read(modelFile), newcomer.files(), List.of(), Adapt.CAUSAL, notices);
        print("A new subject with no calibration, through " + modelFile + ":\n"
                + DecodeCommand.summary(predictions, Adapt.CAUSAL));
        return study.path();
    }
}
