package org.bcialign.core.stages.ensemble;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.bcialign.core.pipeline.FittedPipeline;
import org.bcialign.core.pipeline.NestedPipelines;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.util.Parallel;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.AdaptiveStep;
import org.bcialign.spi.Data;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Notices;
import org.bcialign.spi.State;
import org.bcialign.spi.Tracker;
import org.bcialign.spi.Tracking;
import org.bcialign.spi.Training;

/**
 * Fitted pipelines that run side by side, each following the person on its own.
 *
 * @param feeds per pipeline, what it gets of the data
 * @param offline joins their results when each saw the whole session
 * @param causal joins their results when each saw the trials so far
 */
public record Branches(
        List<FittedPipeline> pipelines,
        List<UnaryOperator<Data>> feeds,
        Function<List<Data>, Data> offline,
        Function<List<Data>, Data> causal)
        implements AdaptiveStep {
    private static final String KEY = "branches";

    /** Reads the pipelines of an option, and refuses those that cannot run inside a stage. */
    static List<Pipeline> parse(String text, Kind start, Kind goal) {
        List<Pipeline> pipelines = NestedPipelines.parse(text, start, goal);
        for (Pipeline pipeline : pipelines) {
            pipeline.requireIndependentOfTarget("run inside another stage");
            if (pipeline.usesRest()) {
                throw new InputException("'" + pipeline.text()
                        + "' aligns on rest, which does not reach inside a stage. Put that alignment in front.");
            }
        }
        return pipelines;
    }

    static Pipeline parseOne(String text, Kind start, Kind goal) {
        List<Pipeline> pipelines = parse(text, start, goal);
        if (pipelines.size() > 1) {
            throw new InputException("'" + text + "' names several pipelines. Give one, or use ensemble.");
        }
        return pipelines.get(0);
    }

    public static State store(State state, List<FittedPipeline> pipelines) {
        return state.with(KEY, pipelines.stream().map(FittedPipeline::toState).toList());
    }

    public static List<FittedPipeline> stored(State state) {
        return state.parts(KEY).stream().map(FittedPipeline::fromState).toList();
    }

    /** The same training, on other data for each trial. */
    static Training mapped(Training training, UnaryOperator<Domain> change) {
        return training.with(
                Parallel.map(training.sources(), change), training.target().map(change));
    }

    @Override
    public Domain applyOffline(Domain domain, Notices notices) {
        List<Data> results = new ArrayList<>();
        for (int i = 0; i < pipelines.size(); i++) {
            Domain fed = domain.with(feeds.get(i).apply(domain.data()));
            results.add(pipelines.get(i).apply(fed, Adapt.OFFLINE, notices).data());
        }
        return domain.with(offline.apply(results));
    }

    @Override
    public Tracker track(Tracking tracking) {
        List<Tracker> trackers =
                pipelines.stream().map(pipeline -> pipeline.track(tracking)).toList();
        return new Tracker() {
            @Override
            public Data next(Data trial, int label, boolean adapt) {
                List<Data> results = new ArrayList<>();
                for (int i = 0; i < trackers.size(); i++) {
                    results.add(trackers.get(i).next(feeds.get(i).apply(trial), label, adapt));
                }
                return causal.apply(results);
            }

            @Override
            public void realign() {
                trackers.forEach(Tracker::realign);
            }

            @Override
            public State save() {
                return State.EMPTY.with(
                        KEY, trackers.stream().map(Tracker::save).toList());
            }

            @Override
            public void resume(State saved) {
                List<State> parts = saved.parts(KEY);
                if (parts.size() != trackers.size()) {
                    throw new InputException(
                            "The saved state has other branches than this pipeline. Use the model that it was saved with.");
                }
                for (int i = 0; i < parts.size(); i++) {
                    trackers.get(i).resume(parts.get(i));
                }
            }
        };
    }
}
