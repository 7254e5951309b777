package org.bcialign.core.pipeline;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.bcialign.core.util.Text;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Options;
import org.bcialign.spi.Stage;
import org.bcialign.spi.Training;

/** A stage in its place in a pipeline: with its options, and the form of data that it gets there. */
public record ConfiguredStage(Stage stage, Options options, Kind takes) {
    /** One stage, such as {@code ra(reference=rest)}. */
    public static ConfiguredStage parse(String text, Kind takes) {
        List<TypedStage> terms = TypedStage.parseAll(text);
        if (terms.size() != 1) {
            throw new InputException("'" + text + "' names several stages. Give one.");
        }
        return of(terms.get(0), takes);
    }

    /** The same, for a use that takes nothing but an alignment. */
    public static ConfiguredStage parseAlignment(String text, Kind takes) {
        String name = TypedStage.parseAll(text).get(0).name();
        if (!Stages.alignments().contains(name)) {
            throw new InputException(Text.unknown("alignment", name, Stages.alignments()));
        }
        return parse(text, takes);
    }

    static ConfiguredStage of(TypedStage term, Kind takes) {
        Stage stage = Stages.named(term.name());
        try {
            return new ConfiguredStage(stage, new Options(stage.options(), term.options()), takes);
        } catch (InputException e) {
            throw e.in(stage.name());
        }
    }

    /** A stage of a stored model, with the options that {@link #storedOptions} gave in this release or an earlier one. */
    static ConfiguredStage stored(TypedStage term, Kind takes) {
        return of(StoredOptions.restored(term), takes);
    }

    Map<String, String> storedOptions() {
        return StoredOptions.toStore(this);
    }

    public Kind gives() {
        return stage.gives(takes);
    }

    public boolean needsWholeTarget() {
        return stage.needsWholeTarget(options);
    }

    /** A per-domain stage, ready to apply. It learns nothing, so it is fitted on nothing. */
    public FittedStage perDomain(List<String> classes) {
        return FittedStage.fit(this, new Training(List.of(), Optional.empty(), classes, 0, Notices.IGNORE));
    }

    public boolean isPerDomain() {
        return stage.isPerDomain(options);
    }

    public boolean learnsFromTarget() {
        return needsWholeTarget() || (stage instanceof BuiltInStage builtIn && builtIn.learnsFromTarget(options));
    }

    public boolean usesRest() {
        return stage.usesRest(options);
    }

    /** With every option spelt out, so that equal text means equal work. */
    @Override
    public String toString() {
        String settings =
                options.asMap().entrySet().stream().map(Object::toString).collect(Collectors.joining(","));
        return stage.name() + (settings.isEmpty() ? "" : "(" + settings + ")");
    }
}
