package org.bcialign.core.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.bcialign.spi.Kind;

/** Names from the papers that stand for several stages. */
final class Shorthands {
    private static final Set<String> MEKT = Set.of("mekt", "smekt", "ssmekt");
    private static final Set<String> ON_TANGENT_VECTORS = Set.of("jda", "jgsa", "meda", "coral");
    private static final Set<String> STACKED = Set.of("xdawncov", "erpcov");
    private static final Set<String> ALIGNMENTS = Set.of("ea", "ra", "ps");

    private final List<Term> terms = new ArrayList<>();

    private Shorthands() {}

    static List<Term> expand(List<Term> typed) {
        Shorthands expansion = new Shorthands();
        withVote(typed).forEach(expansion::add);
        return expansion.terms;
    }

    /** A bare vote takes in the stages after it or, as the last, those before. Leading alignments serve every voter. */
    private static List<Term> withVote(List<Term> typed) {
        int vote = typed.indexOf(new Term("vote"));
        if (vote < 0 || typed.size() == 1) {
            return typed;
        }
        List<Term> others = new ArrayList<>(typed);
        others.remove(vote);
        int shared = vote == others.size() ? 0 : vote;
        while (shared < others.size() - 1
                && ALIGNMENTS.contains(others.get(shared).name())) {
            shared++;
        }
        List<Term> terms = new ArrayList<>(others.subList(0, shared));
        String member = others.stream().skip(shared).map(Term::toString).collect(Collectors.joining("-"));
        terms.add(new Term("vote", Map.of("of", member)));
        return terms;
    }

    private void add(Term term) {
        switch (term.name()) {
            case "rgc" -> rgc(term);
            case "fgmdm" -> terms.addAll(List.of(new Term("fgda", term.options()), new Term("mdm")));
            case "rpa" ->
                terms.addAll(List.of(new Term("ra"), new Term("stretch", term.options()), new Term("rotate")));
            case "vote" -> terms.add(named(term));
            default -> {
                if (MEKT.contains(term.name()) || ON_TANGENT_VECTORS.contains(term.name())) {
                    tangentVectors(MEKT.contains(term.name()));
                }
                terms.add(term);
            }
        }
    }

    /** In vote(xdawn-rgc) the pipeline has been read as an option's name, up to any '=' in it. */
    private static Term named(Term vote) {
        if (vote.options().size() != 1 || vote.options().containsKey("of")) {
            return vote;
        }
        String member = vote.options().entrySet().iterator().next().toString();
        return new Term("vote", Map.of("of", member.replaceAll("=true$", "")));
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
