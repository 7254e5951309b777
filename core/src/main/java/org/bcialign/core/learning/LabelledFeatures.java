package org.bcialign.core.learning;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.core.linalg.Rows;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Features;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;

/**
 * Feature vectors with a class each. It may be empty, or lack a class.
 *
 * @param features trials x features
 */
public record LabelledFeatures(Matrix features, int[] labels, int classes) {
    public static LabelledFeatures of(Domain labelled, int classes) {
        return new LabelledFeatures(labelled.features(), labelled.labels(), classes);
    }

    /** The labelled trials of the sources and the target. */
    public static LabelledFeatures pooled(Training training) {
        return of(training.pooled(), training.classes().size());
    }

    public static LabelledFeatures sources(Training training) {
        return of(training.pooledSources(), training.classes().size());
    }

    /** The target's labelled trials, in the form of this sample. */
    public LabelledFeatures targetOf(Training training) {
        return training.labelledTarget().map(target -> of(target, classes)).orElseGet(this::select);
    }

    /** The target's unlabelled trials. */
    public Matrix unlabelledOf(Training training) {
        return training.target()
                .map(target -> target.where(label -> label < 0).features())
                .orElseGet(() -> features.selectRows());
    }

    public int size() {
        return labels.length;
    }

    public LabelledFeatures with(Matrix otherFeatures) {
        return new LabelledFeatures(otherFeatures, labels, classes);
    }

    public LabelledFeatures select(int... trials) {
        return new LabelledFeatures(
                features.selectRows(trials),
                Arrays.stream(trials).map(i -> labels[i]).toArray(),
                classes);
    }

    public LabelledFeatures plus(LabelledFeatures other) {
        return new LabelledFeatures(
                Matrix.stack(List.of(features, other.features)),
                IntStream.concat(Arrays.stream(labels), Arrays.stream(other.labels))
                        .toArray(),
                classes);
    }

    public Domain domain() {
        return new Domain("", "", new Features(features), labels);
    }

    public int[] positions(int label) {
        return IntStream.range(0, size()).filter(i -> labels[i] == label).toArray();
    }

    public Matrix ofClass(int label) {
        return features.selectRows(positions(label));
    }

    public int[] counts() {
        int[] counts = new int[classes];
        for (int label : labels) {
            counts[label]++;
        }
        return counts;
    }

    /** Classes x features; zero for a class without trials. */
    public Matrix means() {
        int[] counts = counts();
        int width = features.columns();
        double[] means = new double[classes * width];
        for (int i = 0; i < labels.length; i++) {
            for (int j = 0; j < width; j++) {
                means[labels[i] * width + j] += features.get(i, j) / counts[labels[i]];
            }
        }
        return new Matrix(classes, width, means);
    }

    /** Each class's mean times its share of the trials. */
    public Matrix jointMeans() {
        return Rows.scaled(
                means(),
                Arrays.stream(counts())
                        .mapToDouble(count -> (double) count / Math.max(1, size()))
                        .toArray());
    }

    /** Rows whose scatter is the within-class scatter. */
    public Matrix within() {
        return features.minus(means().selectRows(labels));
    }

    /** Rows whose scatter is the between-class scatter. */
    public Matrix between() {
        return Rows.scaled(
                Rows.shifted(means(), -1, Rows.mean(features)),
                Arrays.stream(counts()).mapToDouble(Math::sqrt).toArray());
    }

    /** Other feature vectors, with the classes that a classifier gives them. */
    public LabelledFeatures guess(Matrix others, Step classifier) {
        if (others.rows() == 0) {
            return new LabelledFeatures(others, new int[0], classes);
        }
        Decisions decisions = (Decisions) classifier.apply(new Features(others));
        return new LabelledFeatures(
                others,
                IntStream.range(0, others.rows()).map(decisions::predicted).toArray(),
                classes);
    }
}
