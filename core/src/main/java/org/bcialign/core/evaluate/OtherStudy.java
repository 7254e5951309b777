package org.bcialign.core.evaluate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.epoch.Preprocessing;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.signal.Electrodes;
import org.bcialign.core.util.Text;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/** Brings the sources of another study into the target's classes and channels. */
final class OtherStudy {
    private OtherStudy() {}

    static Cohort matched(Cohort sources, Cohort targets, Notices notices) {
        Preprocessing from = sources.preprocessing();
        Preprocessing to = targets.preprocessing();
        if (!from.paradigm().equals(to.paradigm())) {
            throw new InputException("The sources are " + from.paradigm() + ", but the targets are " + to.paradigm()
                    + ". Give --sources a study of the same paradigm.");
        }
        if (from.classes().size() != to.classes().size()) {
            throw new InputException("The sources have the classes " + Text.list(from.classes()) + ", but the targets "
                    + Text.list(to.classes()) + ". List as many under classes: in both study files.");
        }
        List<String> free = new ArrayList<>(to.classes());
        free.removeAll(from.classes());
        int[] classes = from.classes().stream()
                .mapToInt(name -> to.classes().indexOf(to.classes().contains(name) ? name : free.remove(0)))
                .toArray();
        if (!to.classes().containsAll(from.classes())) {
            notices.warn("Classes of the sources stand for the target's: "
                    + Text.list(IntStream.range(0, classes.length)
                            .mapToObj(k -> from.classes().get(k) + " for "
                                    + to.classes().get(classes[k]))
                            .toList())
                    + ". The order under classes: decides.");
        }
        int[] channels;
        try {
            channels = Electrodes.nearest(to.channels(), from.channels(), notices.in("Sources"));
        } catch (InputException e) {
            throw e.in("Sources");
        }
        Cohort matched = new Cohort(
                from.withChannels(to.channels()),
                sources.sessions().stream()
                        .map(session -> relabelled(session.withChannels(channels), classes))
                        .toList());
        reportCopies(matched, targets, notices);
        return matched;
    }

    /** A target's own trials are kept out of the sources by the subject's name, which another study may spell otherwise. */
    private static void reportCopies(Cohort sources, Cohort targets, Notices notices) {
        Map<Double, String> owners = new HashMap<>();
        targets.sessions().forEach(target -> norms(target).forEach(norm -> owners.put(norm, target.subject())));
        for (Epochs source : sources.sessions()) {
            norms(source)
                    .mapToObj(owners::get)
                    .filter(owner -> owner != null && !owner.equals(source.subject()))
                    .findFirst()
                    .ifPresent(owner -> notices.warn("The source " + source + " holds trials of the target " + owner
                            + ", whose scores will be too good. Give that subject one name in both studies."));
        }
    }

    private static DoubleStream norms(Epochs session) {
        return session.matrices().stream().mapToDouble(Matrix::norm).filter(norm -> norm > 0);
    }

    /** Covariances and features compare at any rate and length, but samples do not. */
    static void requireSameShape(Cohort sources, Cohort targets, Pipeline pipeline) {
        Matrix source = sources.sessions().get(0).withoutRest().matrices().get(0);
        Matrix target = targets.sessions().get(0).withoutRest().matrices().get(0);
        double sourceRate = sources.preprocessing().trialRate();
        double targetRate = targets.preprocessing().trialRate();
        boolean comparesSamples = pipeline.links().stream()
                .skip(pipeline.perDomainLength())
                .limit(1)
                .anyMatch(link -> link.takes() == Kind.TRIALS);
        if (comparesSamples && (source.columns() != target.columns() || sourceRate != targetRate)) {
            throw new InputException("Pipeline '" + pipeline.text()
                    + "' compares samples, but the sources' trials have "
                    + source.columns() + " at " + Text.number(sourceRate) + " Hz and the target's " + target.columns()
                    + " at " + Text.number(targetRate) + " Hz. Give both study files the same resample:, decimate: and"
                    + " window:.");
        }
    }

    private static Epochs relabelled(Epochs session, int[] classes) {
        return new Epochs(
                session.subject(),
                session.session(),
                session.cues().stream()
                        .map(cue -> cue.label() < 0 ? cue : cue.withLabel(classes[cue.label()]))
                        .toList(),
                session.data());
    }
}
