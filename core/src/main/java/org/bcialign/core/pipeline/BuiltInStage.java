package org.bcialign.core.pipeline;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Options;
import org.bcialign.spi.Stage;

/** A stage of this project, which may tell the pipeline more about itself than the public interface can. */
public abstract class BuiltInStage implements Stage {
    private final String name;
    private final String summary;
    private final List<Kind> takes;
    private final Optional<Kind> gives;

    protected BuiltInStage(String name, String summary, Kind takes, Kind gives) {
        this(name, summary, List.of(takes), Optional.of(gives));
    }

    /** A spatial transform, which gives trials for trials and covariances for covariances. */
    protected BuiltInStage(String name, String summary) {
        this(name, summary, List.of(Kind.COVARIANCES, Kind.TRIALS), Optional.empty());
    }

    private BuiltInStage(String name, String summary, List<Kind> takes, Optional<Kind> gives) {
        this.name = name;
        this.summary = summary;
        this.takes = takes;
        this.gives = gives;
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final String summary() {
        return summary;
    }

    @Override
    public final List<Kind> takes() {
        return takes;
    }

    /** The forms that it can take with these options, which for a stage that holds pipelines depend on those. */
    public List<Kind> takes(Options options) {
        return takes;
    }

    @Override
    public final Kind gives(Kind taken) {
        return gives.orElse(taken);
    }

    /**
     * For each option that is new or has a new default, the value that gives the first release's behaviour. A stored model
     * that does not state the option gets this value.
     */
    public Map<String, String> formerDefaults() {
        return Map.of();
    }

    /** Whether it is made to combine the sources with a new person's labels, so that a model keeps its sources. */
    public boolean learnsFromTarget(Options options) {
        return false;
    }

    /**
     * Whether its fit is a fit on the sources alone that {@link CorrectableStep} then corrects, so that a learning curve
     * can share the first part.
     */
    public boolean fitsSourcesFirst() {
        return false;
    }
}
