package org.bcialign.spi;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * One session of one subject, in time order.
 *
 * @param labels per trial: a class index, {@link #UNLABELLED} or {@link #REST}
 */
public record Domain(String subject, String session, Data data, int[] labels) {
    public static final int UNLABELLED = -1;

    /** An epoch of rest. These travel only as far as the last alignment that needs them, and reach no fit. */
    public static final int REST = -2;

    public Domain {
        if (labels.length != data.size()) {
            throw new InputException(
                    "There are " + data.size() + " trials but " + labels.length + " labels. Give one label per trial.");
        }
    }

    public int size() {
        return labels.length;
    }

    public Domain with(Data changed) {
        return new Domain(subject, session, changed, labels);
    }

    public Domain withLabels(int[] changed) {
        return new Domain(subject, session, data, changed);
    }

    /** The positions of the trials whose label passes the test. */
    public int[] positions(IntPredicate label) {
        return IntStream.range(0, labels.length)
                .filter(i -> label.test(labels[i]))
                .toArray();
    }

    /** The trials whose label passes the test. */
    public Domain where(IntPredicate label) {
        int[] kept = positions(label);
        return kept.length == size() ? this : select(kept);
    }

    public Domain select(int... trials) {
        return new Domain(
                subject,
                session,
                data.select(trials),
                Arrays.stream(trials).map(i -> labels[i]).toArray());
    }

    public List<Matrix> signals() {
        return ((Trials) data).signals();
    }

    public List<Matrix> covariances() {
        return ((Covariances) data).matrices();
    }

    /** Trials x features. */
    public Matrix features() {
        return ((Features) data).vectors();
    }

    @Override
    public String toString() {
        return session.isEmpty() ? subject : subject + "/" + session;
    }
}
