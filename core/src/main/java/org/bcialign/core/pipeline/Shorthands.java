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

    private final List<TypedStage> terms = new ArrayList<>();

    private Shorthands() {}

    static List<TypedStage> expand(List<TypedStage> typed) {
        Shorthands expansion = new Shorthands();
        withVote(typed).forEach(expansion::add);
        return expansion.terms;
    }

    /** A bare vote takes in the stages after it or, as the last, those before. Leading alignments serve every voter. */
    private static List<TypedStage> withVote(List<TypedStage> typed) {
        int vote = typed.indexOf(new TypedStage("vote"));
        if (vote < 0 || typed.size() == 1) {
            return typed;
        }
        List<TypedStage> others = new ArrayList<>(typed);
        others.remove(vote);
        int shared = vote == others.size() ? 0 : vote;
        while (shared < others.size() - 1
                && Stages.alignments().contains(others.get(shared).name())) {
            shared++;
        }
        List<TypedStage> terms = new ArrayList<>(others.subList(0, shared));
        String member = others.stream().skip(shared).map(TypedStage::toString).collect(Collectors.joining("-"));
        terms.add(new TypedStage("vote", Map.of("of", member)));
        return terms;
    }

    private void add(TypedStage term) {
        switch (term.name()) {
            case "rgc" -> rgc(term);
            case "fgmdm" -> terms.addAll(List.of(new TypedStage("fgda", term.options()), new TypedStage("mdm")));
            case "rpa" ->
                terms.addAll(List.of(
                        new TypedStage("ra"), new TypedStage("stretch", term.options()), new TypedStage("rotate")));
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
    private static TypedStage named(TypedStage vote) {
        if (vote.options().size() != 1 || vote.options().containsKey("of")) {
            return vote;
        }
        String member = vote.options().entrySet().iterator().next().toString();
        return new TypedStage("vote", Map.of("of", member.replaceAll("=true$", "")));
    }

    private void rgc(TypedStage term) {
        if (previous().equals("xdawn")) {
            terms.add(new TypedStage("xdawncov", terms.remove(terms.size() - 1).options()));
        } else if (!STACKED.contains(previous())) {
            terms.add(new TypedStage("erpcov"));
        }
        terms.add(new TypedStage("ra", term.options()));
        terms.add(new TypedStage("mdm"));
    }

    /** These methods would otherwise get flattened signal, which no paper means. */
    private void tangentVectors(boolean crossBlock) {
        boolean hasFeatures = terms.stream()
                .map(term -> Stages.named(term.name()))
                .anyMatch(stage -> stage.gives(stage.takes().get(0)) == Kind.FEATURES);
        if (!hasFeatures) {
            terms.add(new TypedStage("ts"));
        }
        Optional<String> stacked =
                terms.stream().map(TypedStage::name).filter(STACKED::contains).findFirst();
        if (crossBlock && stacked.isPresent() && terms.get(terms.size() - 1).equals(new TypedStage("ts"))) {
            terms.set(terms.size() - 1, new TypedStage("ts", Map.of("block", stacked.get())));
        }
    }

    private String previous() {
        return terms.isEmpty() ? "" : terms.get(terms.size() - 1).name();
    }
}
