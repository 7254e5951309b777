package org.bcialign.core.pipeline;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.bcialign.spi.Option;

/**
 * Keeps a stored model as it was when a stage gains an option or changes a default. That matters for the stages that are
 * fitted again for each new person. A model states every option of its own stages, but holds a nested pipeline as text.
 */
final class StoredOptions {
    private static final String NESTED = "of";

    private StoredOptions() {}

    /** The options to store. Nested stages spell out those whose defaults have changed. */
    static Map<String, String> toStore(ConfiguredStage link) {
        return completed(new TypedStage(link.stage().name(), link.options().asMap()), false)
                .options();
    }

    /** A stored stage, in which an option that is left unsaid means what it meant in the first release. */
    static TypedStage restored(TypedStage stored) {
        return completed(stored, true);
    }

    private static TypedStage completed(TypedStage term, boolean asFormerly) {
        if (!(Stages.named(term.name()) instanceof BuiltInStage stage)) {
            return term;
        }
        Map<String, String> former = stage.formerDefaults();
        Map<String, String> options = new LinkedHashMap<>(term.options());
        for (Option option : stage.options()) {
            if (former.containsKey(option.name())) {
                options.putIfAbsent(option.name(), asFormerly ? former.get(option.name()) : option.fallback());
            }
        }
        options.computeIfPresent(
                NESTED,
                (name, text) -> TypedStage.split(text, '+').stream()
                        .map(pipeline -> completed(pipeline, asFormerly))
                        .collect(Collectors.joining("+")));
        return new TypedStage(term.name(), options);
    }

    private static String completed(String pipeline, boolean asFormerly) {
        List<TypedStage> terms = Shorthands.expand(TypedStage.parseAll(pipeline));
        List<TypedStage> complete =
                terms.stream().map(term -> completed(term, asFormerly)).toList();
        return complete.equals(terms)
                ? pipeline
                : complete.stream().map(TypedStage::toString).collect(Collectors.joining("-"));
    }
}
