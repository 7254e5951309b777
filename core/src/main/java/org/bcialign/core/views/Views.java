package org.bcialign.core.views;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.geometry.GeneralisedEigen;
import org.bcialign.core.geometry.Means;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.geometry.Support;
import org.bcialign.core.geometry.TangentSpace;
import org.bcialign.core.pipeline.ConfiguredStage;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.stages.spatial.Csp;
import org.bcialign.core.util.Parallel;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Data;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Trials;

/** Pictures of a cohort's data, from the first session of up to a dozen subjects. They have no part in any score. */
public final class Views {
    private static final int SUBJECTS = 12;
    private static final int POINTS = 300;

    /**
     * Some trials in the plane.
     *
     * @param trials those of each subject, in the order of the rows
     */
    public record Scatter(String alignment, List<Domain> trials, Matrix before, Matrix after) {}

    /**
     * How the strongest sources show at the electrodes.
     *
     * @param weights one pattern per row, class after class, scaled to at most 1
     * @param classes the class of each row
     */
    public record Patterns(String method, Matrix weights, List<Integer> classes) {}

    private final Cohort cohort;
    private final List<Domain> sessions;
    private final List<Domain> covariances;

    public Views(Cohort cohort) {
        this.cohort = cohort;
        List<Epochs> firsts = cohort.subjects().stream()
                .limit(SUBJECTS)
                .map(subject -> cohort.sessions().stream()
                        .filter(session -> session.subject().equals(subject))
                        .findFirst()
                        .orElseThrow())
                .toList();
        sessions = Parallel.map(firsts, Views::usable);
        covariances = Parallel.map(sessions, session -> session.with(new Covariances(Spd.covariances(session.data()))));
    }

    /** By t-SNE of tangent vectors, before and after the pipelines' first alignment on all trials, or else ea. */
    public Scatter scatter(List<Pipeline> pipelines, long seed) {
        ConfiguredStage alignment = pipelines.stream()
                .flatMap(pipeline -> pipeline.links().stream().limit(pipeline.perDomainLength()))
                .filter(link -> link.stage().aligns() && link.stage().takes().contains(Kind.COVARIANCES))
                .findFirst()
                .orElseGet(() -> ConfiguredStage.parse("ea", Kind.COVARIANCES));
        List<Domain> aligned = Parallel.map(
                covariances,
                session ->
                        alignment.perDomain(cohort.preprocessing().classes()).applyToSource(session, Notices.IGNORE));
        List<Matrix> planes = Parallel.map(List.of(covariances, aligned), domains -> {
            List<Matrix> all = sampled(domains).stream()
                    .flatMap(domain -> domain.covariances().stream())
                    .toList();
            List<Matrix> definite = Support.of(all).definite(all);
            return Tsne.embed(TangentSpace.at(Means.euclid(definite)).vectors(definite), seed);
        });
        return new Scatter(alignment.stage().name(), sampled(covariances), planes.get(0), planes.get(1));
    }

    /** Of xDAWN for ERPs, else of CSP: fitted after Euclidean alignment, and carried back to each person's electrodes. */
    public Patterns patterns() {
        int classes = cohort.preprocessing().classes().size();
        List<Matrix> means = covariances.stream()
                .map(session -> Support.of(session.covariances()).mean())
                .toList();
        List<Matrix> whiteners = means.stream().map(Spd::inverseSqrt).toList();
        Domain averages = alignedAverages(hasWaves() ? sessions : covariances, whiteners);
        Matrix filters = hasWaves()
                ? Matrix.stack(IntStream.range(0, classes)
                        .mapToObj(k -> xdawn(averages.where(label -> label == k)))
                        .toList())
                : Csp.filters(Csp.classMeans(averages, classes), classes == 2 ? 2 : 1);
        // A filter w on whitened data is the source whose pattern is R^1/2 w (Haufe et al. 2014).
        Matrix colouring = Means.euclid(means.stream()
                .map(Spd::sqrt)
                .map(root -> root.times(1 / root.norm()))
                .toList());
        Matrix patterns = filters.times(colouring);
        int rows = patterns.rows();
        return new Patterns(
                hasWaves() ? "xDAWN" : "CSP",
                Matrix.stack(IntStream.range(0, rows)
                        .mapToObj(row -> peakAtOne(patterns.selectRows(row)))
                        .toList()),
                IntStream.range(0, rows).mapToObj(row -> row * classes / rows).toList());
    }

    public boolean hasWaves() {
        return cohort.preprocessing().paradigm().isEvoked() && sessions.get(0).data() instanceof Trials;
    }

    /** For each class, the mean of every session's average trial: channels x samples. Only if {@link #hasWaves}. */
    public List<Matrix> waves() {
        List<Domain> averages = Parallel.map(cohort.sessions(), session -> averages(usable(session)));
        Domain all = joined(averages);
        return IntStream.range(0, cohort.preprocessing().classes().size())
                .mapToObj(k -> Means.euclid(all.where(label -> label == k).signals()))
                .toList();
    }

    /** For a paradigm of flickering lights. */
    public Optional<Spectra> spectra() {
        return cohort.preprocessing().paradigm().frequencies().stream()
                .max(Double::compare)
                .filter(fastest -> sessions.get(0).data() instanceof Trials)
                .map(fastest ->
                        Spectra.of(sessions, cohort.preprocessing().classes().size(), fastest));
    }

    /** Whether each class has a trial here, without which there are no patterns or waves. */
    public boolean hasEveryClass() {
        return IntStream.range(0, cohort.preprocessing().classes().size())
                .allMatch(k ->
                        sessions.stream().anyMatch(session -> session.positions(label -> label == k).length > 0));
    }

    /** The background is white after alignment, so xDAWN's first filter is the evoked response's main axis. */
    private static Matrix xdawn(Domain averages) {
        Matrix evoked = Spd.covariance(Means.euclid(averages.signals()));
        return GeneralisedEigen.filters(evoked, Matrix.identity(evoked.rows())).selectRows(0);
    }

    private static Domain usable(Epochs session) {
        return session.withoutRest().screened(Adapt.OFFLINE, Notices.IGNORE).domain();
    }

    private static List<Domain> sampled(List<Domain> domains) {
        return domains.stream()
                .map(domain -> {
                    int count = Math.min(domain.size(), POINTS / domains.size());
                    return domain.select(IntStream.range(0, count)
                            .map(i -> (int) ((long) i * domain.size() / count))
                            .toArray());
                })
                .toList();
    }

    private static Domain alignedAverages(List<Domain> domains, List<Matrix> whiteners) {
        List<Domain> aligned = new ArrayList<>();
        for (int i = 0; i < domains.size(); i++) {
            Domain averages = averages(domains.get(i));
            aligned.add(averages.with(
                    averages.data() instanceof Trials trials
                            ? trials.map(whiteners.get(i)::times)
                            : new Covariances(Spd.congruence(whiteners.get(i), averages.covariances()))));
        }
        return joined(aligned);
    }

    /** One mean trial or covariance for each class that the session has. */
    private static Domain averages(Domain session) {
        int[] labels = IntStream.of(session.labels())
                .filter(label -> label >= 0)
                .distinct()
                .toArray();
        List<Matrix> means = IntStream.of(labels)
                .mapToObj(k -> session.where(label -> label == k))
                .map(own -> Means.euclid(own.data() instanceof Trials ? own.signals() : own.covariances()))
                .toList();
        Data data = session.data() instanceof Trials trials ? new Trials(means, trials.rate()) : new Covariances(means);
        return new Domain(session.subject(), session.session(), data, labels);
    }

    private static Domain joined(List<Domain> domains) {
        return new Domain(
                "",
                "",
                Data.concat(domains.stream().map(Domain::data).toList()),
                domains.stream()
                        .flatMapToInt(domain -> IntStream.of(domain.labels()))
                        .toArray());
    }

    /** A pattern's sign and size mean nothing. */
    private static Matrix peakAtOne(Matrix row) {
        double peak = 0;
        for (double value : row.values()) {
            peak = Math.abs(value) > Math.abs(peak) ? value : peak;
        }
        return row.times(1 / peak);
    }
}
