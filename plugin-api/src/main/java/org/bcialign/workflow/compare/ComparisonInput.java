package org.bcialign.workflow.compare;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.bcialign.core.epoch.ClassCodes;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Cue;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Parallel;
import org.bcialign.core.util.Progress;
import org.bcialign.core.util.Text;
import org.bcialign.formats.Recordings;
import org.bcialign.formats.io.BinaryFile;
import org.bcialign.formats.matfile.MatFile;
import org.bcialign.formats.matfile.MatNode;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.formats.recording.mat.MatlabEeg;
import org.bcialign.formats.study.StudyFile;
import org.bcialign.formats.study.StudyLoader;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Notices;

/**
 * What a script and a pipeline are both given: labelled sources, and one target.
 *
 * @param target with all its labels, of which a fit sees only those of the first {@code labelled} trials
 */
public record ComparisonInput(List<Domain> sources, Domain target, ClassCodes classes, int labelled) {
    /** From a study file, from a MAT-file with Xs, ys and Xt, or from one recording, which is then both source and target. */
    public static ComparisonInput read(Path file, Optional<String> target, Pipeline pipeline, Notices notices) {
        if (!MatFile.recognises(BinaryFile.head(file))) {
            return of(StudyFile.read(file), target, pipeline, notices);
        }
        if (target.isPresent()) {
            throw new InputException("A target is chosen only from a study. In a MAT-file, call it Xt.").in(file);
        }
        return MatFile.read(
                        file,
                        notices,
                        root -> isSplit(root) ? Optional.of(of(root)) : Optional.<ComparisonInput>empty())
                .orElseGet(() -> {
                    Recording only = Recordings.read(file, ReadOptions.DEFAULT, notices);
                    return of(List.of(only), only);
                });
    }

    public static ComparisonInput of(MatNode input) {
        if (input.has("X", "y")) {
            Recording only = MatlabEeg.one(input.at("X"), input.given("y"));
            return of(List.of(only), only);
        }
        if (!isSplit(input)) {
            throw input.unfit("a struct with Xs, ys and Xt, or with X and y, or a file's name");
        }
        String letter = input.has("Xs") ? "X" : "C";
        return of(
                MatlabEeg.all(input.at(letter + "s"), input.given("ys")),
                MatlabEeg.one(input.at(letter + "t"), input.given("yt")));
    }

    public ComparisonInput withLabelled(int count) {
        int[] labels = target.where(label -> label != Domain.REST).labels();
        if (count < 0
                || count >= labels.length
                || Arrays.stream(labels, 0, count).anyMatch(label -> label < 0)) {
            throw new InputException("The target's first " + count + " trials cannot count as labelled. It has "
                    + labels.length + ", of which " + target.positions(label -> label >= 0).length
                    + " have a label, and one must be left to decode.");
        }
        return new ComparisonInput(sources, target, classes, count);
    }

    /** The target as a fit may see it. */
    Domain shown() {
        int[] labels = TrainedModel.blinded(target).labels();
        Arrays.stream(target.positions(label -> label != Domain.REST))
                .limit(labelled)
                .forEach(trial -> labels[trial] = target.labels()[trial]);
        return target.withLabels(labels);
    }

    private static boolean isSplit(MatNode input) {
        return input.has("Xs", "Xt") || input.has("Cs", "Ct");
    }

    private static ComparisonInput of(List<Recording> sources, Recording target) {
        ClassCodes classes = MatlabEeg.classes(sources, List.of());
        Function<Recording, Domain> domain = recording -> {
            if (recording.layout() == Recording.Layout.CONTINUOUS
                    || recording.layout() != target.layout()
                    || recording.channels().size() != target.channels().size()) {
                throw new InputException(
                        "'" + recording.name() + "' must be cut into trials, with as many channels as the target."
                                + " To filter and cut a recording, compare on a study file.");
            }
            Epochs epochs = MatlabEeg.epochs(recording, recording.name(), classes.codes());
            return new Domain(
                    recording.name().replaceFirst("^input\\.(?=[XC])", ""),
                    "",
                    epochs.data(),
                    epochs.cues().stream().mapToInt(Cue::label).toArray());
        };
        return new ComparisonInput(sources.stream().map(domain).toList(), domain.apply(target), classes, 0);
    }

    /** The target is the session that is named, or the first of the subject that is, or of the last subject. */
    private static ComparisonInput of(StudyFile study, Optional<String> name, Pipeline pipeline, Notices notices) {
        Cohort cohort = new StudyLoader(study, notices, Progress.IGNORE).load(Kind.TRIALS, pipeline.usesRest());
        TrainedModel.preprocessingFor(cohort.preprocessing(), pipeline);
        List<Domain> all = Parallel.map(
                cohort.sessions(),
                session -> session.screened(Adapt.OFFLINE, notices).domain());
        String wanted = name.orElse(all.get(all.size() - 1).subject());
        Domain target = all.stream()
                .filter(domain ->
                        domain.toString().equals(wanted) || domain.subject().equals(wanted))
                .findFirst()
                .orElseThrow(() -> new InputException(Text.unknown(
                        "target", wanted, all.stream().map(Domain::toString).toList())));
        // One subject's other sessions serve when there is nobody else, and a lone session serves itself.
        List<Domain> sources = all.stream()
                .filter(domain -> cohort.subjects().size() > 1
                        ? !domain.subject().equals(target.subject())
                        : all.size() == 1 || !domain.session().equals(target.session()))
                .toList();
        return new ComparisonInput(
                sources, target, cohort.preprocessing().epoching().classes(), 0);
    }
}
