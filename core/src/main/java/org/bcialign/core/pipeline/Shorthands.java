package org.bcialign.core.pipeline;

import java.util.ArrayList;
import java.util.List;

/** Names from the papers that stand for several stages. */
final class Shorthands {
    private Shorthands() {}

    static List<Term> expand(List<Term> typed) {
        List<Term> terms = new ArrayList<>();
        for (Term term : typed) {
            if (!term.name().equals("rgc")) {
                terms.add(term);
                continue;
            }
            int last = terms.size() - 1;
            String before = last < 0 ? "" : terms.get(last).name();
            if (before.equals("xdawn")) {
                terms.set(last, new Term("xdawncov", terms.get(last).options()));
            } else if (!before.equals("xdawncov") && !before.equals("erpcov")) {
                terms.add(new Term("erpcov"));
            }
            terms.add(new Term("ra", term.options()));
            terms.add(new Term("mdm"));
        }
        return terms;
    }
}
