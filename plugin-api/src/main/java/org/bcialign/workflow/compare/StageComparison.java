package org.bcialign.workflow.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.bcialign.core.epoch.ClassCodes;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.model.SpatialMixing;
import org.bcialign.core.pipeline.ConfiguredStage;
import org.bcialign.core.pipeline.FittedStage;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.util.Parallel;
import org.bcialign.core.util.Text;
import org.bcialign.formats.matfile.MatArray;
import org.bcialign.formats.matfile.MatNode;
import org.bcialign.formats.matfile.MatWriter;
import org.bcialign.formats.recording.mat.MatArrays;
import org.bcialign.formats.recording.mat.MatlabEeg;
import org.bcialign.spi.Aligner;
import org.bcialign.spi.Data;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Features;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.State;
import org.bcialign.spi.Training;
import org.bcialign.spi.Trials;
import org.bcialign.workflow.compare.Agreement.Check;
import org.bcialign.workflow.compare.StageData.Side;

/** Runs a pipeline stage by stage, and holds each stage against what another script saved of it. For one run. */
public final class StageComparison {
    private static final double EXACT = 1e-8;
    private static final double ITERATIVE = 1e-6;
    private static final Set<String> CLOSED_FORM = Set.of(
            "cov",
            "flatten",
            "ea",
            "la",
            "csp",
            "ccsp",
            "rcsp",
            "xdawn",
            "xdawncov",
            "erpcov",
            "pca",
            "lda",
            "clda",
            "slda",
            "war",
            "owar",
            "coral");
    /** Their features are projections on eigenvectors. */
    private static final Set<String> EMBEDDINGS = Set.of("mekt", "smekt", "ssmekt", "jda", "jgsa");

    private final Pipeline pipeline;
    private final ScriptOutputs saved;
    private final Optional<Double> givenTolerance;
    private final List<Check> checks = new ArrayList<>();
    private final Set<String> stages = new LinkedHashSet<>();
    private boolean iterated;
    private int samples;
    private String stage = "trials";

    public StageComparison(Pipeline pipeline, ScriptOutputs saved, Optional<Double> tolerance) {
        if (tolerance.filter(value -> !(value >= 0 && value < 1)).isPresent()) {
            throw new InputException(
                    "The tolerance must be from 0 to below 1, as in 1e-4, but is " + tolerance.get() + ".");
        }
        this.pipeline = pipeline;
        this.saved = saved;
        this.givenTolerance = tolerance;
    }

    public Agreement run(ComparisonInput problem, Notices notices) {
        StageData flow = new StageData(problem.sources(), problem.shown()).map(domain -> pipeline.prepared(domain, 0));
        if (flow.target().data() instanceof Trials trials) {
            samples = trials.signals().get(0).columns();
            checkOutputs(flow, Map.of());
        }
        for (int i = 0; i < pipeline.links().size(); i++) {
            ConfiguredStage link = pipeline.links().get(i);
            String name = link.stage().name();
            stage = stages.contains(name) ? name + (i + 1) : name;
            stages.add(stage);
            iterated |= !CLOSED_FORM.contains(name)
                    && !"logeuclid".equals(link.options().asMap().get("mean"));
            FittedStage fitted = pipeline.fitStage(
                    i,
                    new Training(
                            flow.sources(),
                            Optional.of(flow.target()),
                            problem.classes().names(),
                            0,
                            notices));
            int next = i + 1;
            flow = check(fitted, flow, usualNames(i), problem, notices).map(domain -> pipeline.prepared(domain, next));
        }
        saved.requireUsed();
        checks.forEach(check -> stages.remove(check.stage()));
        return new Agreement(
                pipeline.text() + " from " + Text.list(problem.sources()) + " to " + problem.target()
                        + (problem.labelled() > 0
                                ? ", whose first " + problem.labelled() + " trials are labelled"
                                : ""),
                checks,
                List.copyOf(stages),
                saved.unused());
    }

    private StageData check(
            FittedStage ours,
            StageData before,
            Map<String, List<String>> usual,
            ComparisonInput problem,
            Notices notices) {
        FittedStage fitted = inTheirBasis(ours, before, usual, notices);
        boolean embeds = EMBEDDINGS.contains(fitted.link().stage().name());
        fitted.aligner().ifPresent(aligner -> checkReferences(aligner, before));
        if (!embeds) {
            checkLearnt(fitted.state());
        }
        StageData after = before.through(fitted, notices);
        if (after.target().data().kind() == Kind.DECISIONS) {
            checkDecisions(after, problem.classes());
            return after;
        }
        StageData moved = !embeds
                ? after
                : basisOfOutput(
                                after,
                                usual,
                                (a, b) -> Basis.match(
                                        a.get(0).transpose(), b.get(0).transpose()))
                        .map(basis ->
                                after.map(domain -> domain.with(new Features(basis.applyToColumns(domain.features())))))
                        .orElse(after);
        checkOutputs(moved, usual);
        return moved;
    }

    /** Names that scripts often use, for the first stage that they can mean. */
    private Map<String, List<String>> usualNames(int index) {
        List<ConfiguredStage> links = pipeline.links();
        Predicate<Predicate<ConfiguredStage>> isFirst = kind ->
                kind.test(links.get(index)) && links.subList(0, index).stream().noneMatch(kind);
        Map<String, List<String>> usual = new HashMap<>();
        if (isFirst.test(link -> link.stage().aligns())) {
            usual.put(stage, List.of("aligned"));
        } else if (isFirst.test(link -> link.gives() == Kind.COVARIANCES)) {
            usual.put(stage, List.of("covariances", "covs"));
        } else if (isFirst.test(link -> link.gives() == Kind.FEATURES)) {
            usual.putAll(Map.of(
                    stage,
                    List.of("features"),
                    stage + "_source",
                    List.of("fTrain"),
                    stage + "_target",
                    List.of("fTest")));
        }
        if (isFirst.test(link -> link.options().asMap().containsKey("filters"))) {
            usual.put(stage + "_filters", List.of("filters", "W"));
        }
        return usual;
    }

    /** Checks the filters, and gives the stage with ours in their order, sign and scale. */
    private FittedStage inTheirBasis(
            FittedStage fitted, StageData before, Map<String, List<String>> usual, Notices notices) {
        Matrix filters = fitted.state().matrices().get("filters");
        if (filters == null) {
            return fitted;
        }
        Optional<MatNode> theirs = find(stage + "_filters", usual);
        Optional<Basis> basis = theirs.isPresent()
                ? checkFilters(filters, theirs.get())
                : basisOfOutput(
                        before.through(fitted, notices), usual, (a, b) -> Basis.ofFiltered(fitted.link(), a, b));
        return basis.filter(found -> found.order().length == filters.rows())
                .map(found -> {
                    State state = fitted.state().with("filters", found.applyToRows(filters));
                    Matrix prototypes = state.matrices().get("prototypes");
                    return FittedStage.of(
                            fitted.link(),
                            prototypes == null ? state : state.with("prototypes", found.applyToRows(prototypes)));
                })
                .orElse(fitted);
    }

    /** They may be columns, as in the papers, or rows. */
    private Optional<Basis> checkFilters(Matrix ours, MatNode node) {
        Matrix given = node.numbers().matrix();
        Optional<Matrix> theirs = Stream.of(given.transpose(), given)
                .filter(m -> m.rows() == ours.rows() && m.columns() == ours.columns())
                .min(Comparator.comparingDouble(m -> Basis.match(ours, m).error(ours, m)));
        double error = theirs.map(m -> Basis.match(ours, m).error(ours, m)).orElse(Double.POSITIVE_INFINITY);
        String hint = theirs.isEmpty()
                ? "Yours is " + given + " and ours is " + ours.transpose() + ". Set the number per class, as in "
                        + stage + "(filters=2)."
                : "No order, sign or scale makes your filters ours. Check the labels, which trials each class mean covers,"
                        + " and whether each covariance is divided by its trace or regularised.";
        checks.add(new Check(stage, saved.nameOf(node), error, tolerance(), hint));
        return theirs.filter(unused -> error <= tolerance()).map(m -> Basis.match(ours, m));
    }

    private Optional<Basis> basisOfOutput(
            StageData flow, Map<String, List<String>> usual, BiFunction<List<Matrix>, List<Matrix>, Basis> infer) {
        for (Side side : Side.values()) {
            Optional<Diagnosis> pair = find(side.name(stage), usual).map(node -> pair(flow, side, node));
            if (pair.filter(found ->
                            Arrays.equals(found.ours().shape(), found.theirs().shape()))
                    .isPresent()) {
                return Optional.of(infer.apply(
                                pair.get().ours().pages(0, 1, 2),
                                pair.get().theirs().pages(0, 1, 2)))
                        .filter(Basis::isUsable);
            }
        }
        return Optional.empty();
    }

    private void checkOutputs(StageData flow, Map<String, List<String>> usual) {
        for (Side side : Side.values()) {
            find(side.name(stage), usual).ifPresent(node -> add(node, pair(flow, side, node)));
        }
    }

    /** Where we keep only covariances, a script's trials are judged by theirs. */
    private Diagnosis pair(StageData flow, Side side, MatNode node) {
        Kind kind = flow.target().data().kind();
        MatArray theirs = array(node, kind != Kind.FEATURES);
        Data data = flow.fitting(side, theirs);
        MatArray ours = MatArray.of(MatlabEeg.matrices(data));
        if (kind == Kind.COVARIANCES
                && !Diagnosis.sameShape(ours, theirs)
                && samples > 0
                && theirs.values().length == ours.length(0) * samples * data.size()) {
            return theirs.length(0) == ours.length(0) && theirs.length(1) == samples
                    ? new Diagnosis(
                            ours,
                            MatArray.of(theirs.pages(0, 1, 2).stream()
                                    .map(Spd::covariance)
                                    .toList()),
                            samples)
                    : new Diagnosis(
                            new MatArray(new int[] {ours.length(0), samples, data.size()}, theirs.values()),
                            theirs,
                            samples);
        }
        return new Diagnosis(ours, theirs, samples);
    }

    /** One matrix per source and then the target's, or the target's alone. */
    private void checkReferences(Aligner aligner, StageData before) {
        for (String part : List.of("reference", "whitener")) {
            saved.find(stage + "_" + part, List.of(part)).ifPresent(node -> {
                MatArray theirs = array(node, true);
                List<Matrix> ours =
                        Parallel.map(theirs.length(2) == 1 ? List.of(before.target()) : before.domains(), domain -> {
                            int channels =
                                    MatlabEeg.matrices(domain.data()).get(0).rows();
                            Matrix whitener = SpatialMixing.of(aligner.fit(domain, Notices.IGNORE), channels);
                            return part.equals("whitener") ? whitener : Spd.power(whitener, -2);
                        });
                add(node, new Diagnosis(MatArray.of(ours), theirs, samples));
            });
        }
    }

    /** The matrices of a list of states, such as one per class, are pages of one array. */
    private void checkLearnt(State state) {
        Map<String, List<Matrix>> learnt = new TreeMap<>();
        Stream.concat(Stream.of(state), state.parts().values().stream().flatMap(List::stream))
                .forEach(part -> part.matrices()
                        .forEach((key, matrix) -> learnt.computeIfAbsent(key, unused -> new ArrayList<>())
                                .add(matrix)));
        learnt.remove("filters");
        learnt.forEach((key, pages) -> saved.find(MatWriter.validName(stage + "_" + key), List.of())
                .ifPresent(node -> {
                    MatArray theirs = array(node, true);
                    Matrix first = key.equals("intercepts") ? pages.get(0).transpose() : pages.get(0);
                    // A script for two classes has one discriminant, where we have one per class.
                    boolean single = Set.of("weights", "intercepts").contains(key)
                            && first.rows() == 2
                            && node.size() == first.columns();
                    add(
                            node,
                            new Diagnosis(
                                    MatArray.of(
                                            single ? List.of(first.selectRows(1).minus(first.selectRows(0))) : pages),
                                    theirs,
                                    samples));
                }));
    }

    private void checkDecisions(StageData flow, ClassCodes classes) {
        Function<MatNode, Decisions> ours = node -> (Decisions) flow.fitting(
                Side.TARGET, new MatArray(new int[] {node.length(0), node.length(1)}, new double[0]));
        saved.find(stage + "_scores", List.of("scores"))
                .ifPresent(node ->
                        add(node, new Diagnosis(MatArray.column(ours.apply(node).scores()), array(node, false), 0)));
        saved.find(stage + "_probabilities", List.of("probabilities"))
                .ifPresent(node -> add(
                        node,
                        new Diagnosis(MatArray.of(List.of(ours.apply(node).probabilities())), array(node, false), 0)));
        saved.find(stage + "_labels", List.of("predicted", "yPred", "labels"))
                .ifPresent(node ->
                        checks.add(LabelComparison.check(stage, saved.nameOf(node), node, ours.apply(node), classes)));
    }

    private Optional<MatNode> find(String name, Map<String, List<String>> usual) {
        return saved.find(name, usual.getOrDefault(name, List.of()));
    }

    private void add(MatNode node, Diagnosis diagnosis) {
        double error = diagnosis.error();
        boolean first = error > tolerance() && checks.stream().allMatch(Check::agrees);
        checks.add(new Check(stage, saved.nameOf(node), error, tolerance(), first ? diagnosis.hint() : ""));
    }

    private double tolerance() {
        return givenTolerance.orElse(iterated ? ITERATIVE : EXACT);
    }

    /** A cell array, such as one per source, is joined along the trials: the pages or the rows. */
    private static MatArray array(MatNode node, boolean pages) {
        if (node.size() == 0 || node.axes() > 3) {
            throw node.unfit("an array of numbers with up to three axes");
        }
        if (!node.isCell()) {
            return node.numbers();
        }
        List<Matrix> parts = node.items().stream()
                .flatMap(item -> MatArrays.trials(item).stream())
                .toList();
        if (pages && parts.stream().anyMatch(part -> part.rows() != parts.get(0).rows())) {
            throw node.unfit("arrays with equally many rows");
        }
        return MatArray.of(pages ? parts : List.of(Matrix.stack(parts)));
    }
}
