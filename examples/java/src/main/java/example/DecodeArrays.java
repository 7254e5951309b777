package example;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.bcialign.api.Alignments;
import org.bcialign.api.Decision;
import org.bcialign.api.Geometry;
import org.bcialign.api.Model;
import org.bcialign.api.Study;
import org.bcialign.api.StudyBuilder;
import org.bcialign.spi.Adapt;

/** Aligns and decodes simulated arrays, with no file and no YAML. */
public final class DecodeArrays {
    private static final int[] LABELS =
            IntStream.range(0, 40).map(trial -> trial % 2).toArray();

    private DecodeArrays() {}

    public static void main(String[] arguments) {
        double[][][] newcomer = person(9);
        double[][][] aligned = Alignments.euclidean(newcomer);
        double[][] mean = Geometry.euclideanMean(Geometry.covariances(aligned));
        System.out.println("After alignment, the first channel's mean power is " + (float) mean[0][0]);

        StudyBuilder others = Study.ofTrials(128).classes("left", "right").band(8, 30);
        IntStream.range(0, 3).forEach(number -> others.add("person " + number, person(number), LABELS));
        Study study = others.build();
        for (String pipeline : List.of("ea-csp-lda", "equal-csp-lda")) {
            Model model = study.train(pipeline);
            model.save(Path.of(pipeline + ".model"));
            List<Decision> decisions = model.predict(newcomer, Adapt.CAUSAL);
            long right = IntStream.range(0, LABELS.length)
                    .filter(trial -> decisions
                            .get(trial)
                            .predicted()
                            .orElse("")
                            .equals(model.classes().get(LABELS[trial])))
                    .count();
            System.out.println(pipeline + " decodes " + right + " of " + LABELS.length);
        }
    }

    /** As [trial][channel][sample]. Each class weakens one channel, and each person has gains of their own. */
    private static double[][][] person(int number) {
        Random random = new Random(number);
        double[] gains = random.doubles(8, 5, 50).toArray();
        double[][][] trials = new double[LABELS.length][gains.length][256];
        for (int trial = 0; trial < trials.length; trial++) {
            for (int channel = 0; channel < gains.length; channel++) {
                for (int sample = 0; sample < 256; sample++) {
                    trials[trial][channel][sample] =
                            gains[channel] * (channel == LABELS[trial] ? 0.6 : 1) * random.nextGaussian();
                }
            }
        }
        return trials;
    }
}
