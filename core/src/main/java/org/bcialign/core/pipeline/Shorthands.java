package org.bcialign.core.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.bcialign.spi.Kind;

/** Names from the papers that stand for several stages. */
final class Shorthands {
    private static final Set<String> MEKT = Set.of("mekt", "smekt", "ssmekt");
    private static final Set<String> ON_TANGENT_VECTORS = Set.of("jda", "jgsa", "meda", "coral");
    private static final Set<String> STACKED = Set.of("xdawncov", "erpcov");

    private final List<Term> terms = new ArrayList<>();

    private Shorthands() {}

    static List<Term> expand(List<Term> typed) {
        Shorthands expansion = new Shorthands();
        typed.forEach(expansion::add);
        return expansion.terms;
    }

    private void add(Term term) {
        switch (term.name()) {
            case "rgc" -> rgc(term);
            default -> {
                if (MEKT.contains(term.name()) || ON_TANGENT_VECTORS.contains(term.name())) {
                    tangentVectors(MEKT.contains(term.name()));
                }
                terms.add(term);
            }
        }
    }

    private void rgc(Term term) {
        if (previous().equals("xdawn")) {
            terms.add(new Term("xdawncov", terms.remove(terms.size() - 1).options()));
        } else if (!STACKED.contains(previous())) {
            terms.add(new Term("erpcov"));
        }
        terms.add(new Term("ra", term.options()));
        terms.add(new Term("mdm"));
    }

    /** These methods would otherwise get flattened signal, which no paper means. */
    private void tangentVectors(boolean crossBlock) {
        boolean hasFeatures = terms.stream()
                .map(term -> Stages.named(term.name()))
                .anyMatch(stage -> stage.gives(stage.takes().get(0)) == Kind.FEATURES);
        if (!hasFeatures) {
            terms.add(new Term("ts"));
        }
        Optional<String> stacked =
                terms.stream().map(Term::name).filter(STACKED::contains).findFirst();
        if (crossBlock && stacked.isPresent() && terms.get(terms.size() - 1).equals(new Term("ts"))) {
            terms.set(terms.size() - 1, new Term("ts", Map.of("block", stacked.get())));
        }
    }

    private String previous() {
        return terms.isEmpty() ? "" : terms.get(terms.size() - 1).name();
    }
}
