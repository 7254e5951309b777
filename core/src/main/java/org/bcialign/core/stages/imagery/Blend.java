package org.bcialign.core.stages.imagery;

import org.bcialign.core.linalg.Rows;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/**
 * Adds what the sources teach to the rule of the hands.
 *
 * <p>Only the part of the learnt score that the rule does not explain can add anything. Were the sources just like the
 * new person, that part and the rule should count by their correlations with the class. They may be few, mislabelled or
 * of another task, so that part counts one standard error less, and never more than the rule itself does in them.
 */
final class Blend {
    /** The rule's correlation with the class in an ordinary person. Poor sources do not lower the trust in it. */
    private static final double USUAL = 0.3;

    /** In standard errors. */
    private static final double CLEAR = 4;

    private Blend() {}

    static Tried of(Tried known, Tried taught, int[] labels, int subjects, Notices notices) {
        Matrix classes = score(Rows.indicators(labels, 2));
        Matrix rule = score(known.logits());
        Matrix learnt = score(taught.logits());
        double explained = learnt.dot(rule) / rule.dot(rule);
        Matrix novel = learnt.plus(-explained, rule);
        double error = 1 / Math.sqrt(labels.length);
        double ruleEffect = correlation(rule, classes);
        double novelEffect = correlation(novel, classes);
        if (ruleEffect < -CLEAR * error || (novelEffect > CLEAR * error && ruleEffect < novelEffect / 4)) {
            notices.warn("In the sources, a hand does not lower the power over the opposite side, so they count for"
                    + " little. Check the codes of left and right, and the channels' names. If the classes are not the"
                    + " hands, give them other names.");
        }
        double share =
                Math.min(novelEffect - error, ruleEffect) / Math.max(ruleEffect, USUAL) * subjects / (subjects + 1);
        if (!(share > 0 && novel.norm() > 1e-6 * learnt.norm())) {
            return known;
        }
        return known.plus(taught.plus(known.times(-explained)).times(share * rule.norm() / novel.norm()));
    }

    private static Matrix score(Matrix logits) {
        return Rows.centred(logits.sliceColumns(1, 2).minus(logits.sliceColumns(0, 1)));
    }

    private static double correlation(Matrix one, Matrix other) {
        return one.dot(other) / (one.norm() * other.norm());
    }
}
