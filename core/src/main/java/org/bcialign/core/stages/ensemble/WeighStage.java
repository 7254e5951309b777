package org.bcialign.core.stages.ensemble;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.bcialign.core.geometry.Means;
import org.bcialign.core.learning.SourceFolds;
import org.bcialign.core.pipeline.FittedPipeline;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.util.Parallel;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Training;

/** Source weighting: one pipeline per source subject, each counting by how well it decodes the other sources. */
public final class WeighStage extends BlendStage {
    public WeighStage() {
        super("weigh", "Trains a pipeline per source subject, and weighs each by how well it transfers to the others");
    }

    @Override
    public List<Option> options() {
        return List.of(Option.of("of", "ts-tlr", "a pipeline", text -> !text.isEmpty()), PRIORS);
    }

    @Override
    List<Pipeline> pipelines(Options options, Kind start) {
        return List.of(Branches.parseOne(options.text("of"), start, Kind.DECISIONS));
    }

    @Override
    State fitSources(List<EnsembleMember> members, Training training, Options options) {
        int classes = training.classes().size();
        EnsembleMember member = members.get(0);
        List<List<Domain>> subjects = new ArrayList<>();
        for (List<Domain> subject : SourceFolds.bySubject(member.sources())) {
            if (SourceFolds.coverAll(subject, classes)) {
                subjects.add(subject);
            } else {
                training.notices().warn(subject.get(0).subject() + " lacks a class, so weigh left that subject out.");
            }
        }
        if (subjects.isEmpty()) {
            throw new InputException("No source subject has trials of every class. Use ensemble, which pools them.");
        }
        Calibration calibration = subjects.size() == 1 ? Calibration.mean(1, classes) : calibrate(member, subjects);
        return store(Parallel.map(subjects, member::fitOn), calibration, calibration, training);
    }

    /** Platt's scaling of each subject's model on everyone else gives its weight; a last one rescales their mean. */
    private static Calibration calibrate(EnsembleMember member, List<List<Domain>> subjects) {
        int count = subjects.size();
        List<Transfer> transfers =
                Parallel.map(IntStream.range(0, count).boxed().toList(), own -> Transfer.of(member, subjects, own));
        List<Matrix> means = IntStream.range(0, count)
                .mapToObj(target -> Means.euclid(transfers.stream()
                        .filter(transfer -> transfer.logits().containsKey(target))
                        .map(transfer -> transfer.evidence(target))
                        .toList()))
                .toList();
        Calibration last = Stacking.fit(
                List.of(Matrix.stack(means)),
                SourceFolds.labels(subjects.stream().flatMap(List::stream).toList()));
        double scale = last.weights()[0] / count;
        Matrix offsets = Matrix.ofRows(last.offsets());
        for (Transfer transfer : transfers) {
            offsets = offsets.plus(scale, Matrix.ofRows(transfer.calibration().offsets()));
        }
        return new Calibration(
                transfers.stream()
                        .mapToDouble(transfer -> scale * transfer.calibration().weights()[0])
                        .toArray(),
                offsets.values());
    }

    /** One subject's model on each of the others, by their position. */
    private record Transfer(Map<Integer, Matrix> logits, Calibration calibration) {
        static Transfer of(EnsembleMember member, List<List<Domain>> subjects, int own) {
            FittedPipeline model = member.restOn(subjects.get(own));
            Map<Integer, Matrix> logits = new TreeMap<>();
            List<Domain> others = new ArrayList<>();
            for (int other = 0; other < subjects.size(); other++) {
                if (other != own) {
                    logits.put(other, SourceFolds.logits(model, subjects.get(other), Adapt.OFFLINE));
                    others.addAll(subjects.get(other));
                }
            }
            return new Transfer(
                    logits,
                    Stacking.fit(List.of(Matrix.stack(List.copyOf(logits.values()))), SourceFolds.labels(others)));
        }

        Matrix evidence(int subject) {
            return calibration.evidence(List.of(logits.get(subject)));
        }
    }
}
