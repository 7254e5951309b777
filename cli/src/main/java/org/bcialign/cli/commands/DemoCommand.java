package org.bcialign.cli.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.bcialign.cli.terminal.ScoreTable;
import org.bcialign.core.epoch.Epoching;
import org.bcialign.core.evaluate.Design;
import org.bcialign.core.evaluate.Protocol;
import org.bcialign.core.model.BuiltInModel;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.paradigm.Paradigm;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.formats.stored.ModelFile;
import org.bcialign.formats.study.SessionFiles;
import org.bcialign.formats.study.StudyFile;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.InputException;
import org.bcialign.workflow.Evaluate;
import org.bcialign.workflow.FileStudy;
import org.bcialign.workflow.ModelSource;
import org.bcialign.workflow.Predict;
import org.bcialign.workflow.StudySource;
import org.bcialign.workflow.Train;
import org.bcialign.workflow.demo.SimulatedSpelling;
import org.bcialign.workflow.demo.SimulatedStudy;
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
        Path study = Paradigms.ALL.stream().map(this::show).toList().get(0);
        print("\nTo use your own recordings, adapt " + study + ", then:\n  bcialign evaluate " + study
                + " --pipeline auto untrained\nTo decode one with nothing else, give its cues' codes:\n  bcialign predict"
                + " builtin:hands " + out.resolve("motor-imagery").resolve("sim1.edf")
                + " --event 1 --event 2 --out decisions.csv");
    }

    private Path show(Paradigm paradigm) {
        int trials = paradigm.simulation().demoTrials();
        StudyFile study = StudyFile.read(SimulatedStudy.write(out, paradigm, SUBJECTS, trials, CHANNELS));
        if (!study.subjects().stream().allMatch(subject -> subject.matches("sim\\d+"))) {
            throw new InputException(
                            "It has been adapted to other recordings. Give the demo another folder with --out.")
                    .in(study.path());
        }
        SessionFiles newcomer = study.sessions().get(study.sessions().size() - 1);
        StudySource others = new FileStudy(study).without(List.of(newcomer.subject()));
        List<Pipeline> pipelines = Evaluate.parse(List.of(paradigm.plainPipeline(), paradigm.alignedPipeline()));
        print("\n" + paradigm.title() + ", without and with alignment, each subject decoded by a model of the others:");
        Evaluate evaluation = new Evaluate(others, Optional.empty(), pipelines, Design.of(Protocol.CROSS_SUBJECT), 1);
        print(ScoreTable.text(evaluation.scores(notices, terminal), true));
        Path modelFile = out.resolve(paradigm.name() + ".model");
        ModelFile.write(new Train(pipelines.get(1), 0, notices).on(others, terminal), modelFile);
        print("A new subject with no calibration, through " + modelFile + ":\n"
                + decoded(ModelFile.read(modelFile), newcomer));
        if (paradigm.isEvoked()) {
            showSpelling();
        } else {
            showWithoutRecordings(study, newcomer);
        }
        return study.path();
    }

    /** Without recordings a single flash says little. The speller learns from its grid. */
    private void showSpelling() {
        SimulatedSpelling spelt = SimulatedSpelling.of("HELLO_WORLD", SUBJECTS, CHANNELS, notices);
        print("A subject who spells " + spelt.meant() + " with no recordings of anyone, through builtin:speller:\nAt "
                + SimulatedSpelling.SEQUENCES + " sequences a letter the speller typed " + spelt.first()
                + ". As it learnt, it corrected that to " + spelt.corrected() + ".");
    }

    /** The study lends only its event codes, by which the decisions are scored afterwards. */
    private void showWithoutRecordings(StudyFile study, SessionFiles newcomer) {
        ModelSource builtIn = new ModelSource.BuiltIn(new BuiltInModel(study.paradigm()));
        TrainedModel fitted = builtIn.fittedToFiles(newcomer.files(), notices);
        Epoching own = fitted.preprocessing().epoching();
        TrainedModel model = new TrainedModel(
                fitted.preprocessing()
                        .with(new Epoching(
                                study.epoching().classes(),
                                own.window(),
                                own.decimate(),
                                own.rest(),
                                own.unlabelled())),
                fitted.pipeline(),
                fitted.provenance(),
                fitted.reading());
        print("The same subject with no recordings of anyone, through " + builtIn.title() + ":\n"
                + decoded(model, newcomer));
    }

    private String decoded(TrainedModel model, SessionFiles session) {
        return DecodeCommand.summary(
                new Predict(model, Adapt.CAUSAL, List.of(), 0, notices).files(session.files()), Adapt.CAUSAL);
    }
}
