package org.bcialign.core.stages.evoked;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.speller.Cell;
import org.bcialign.core.speller.Layout;
import org.bcialign.core.speller.Letter;
import org.bcialign.core.speller.Softmax;
import org.bcialign.spi.Matrix;

/**
 * A beam search over the text. Each reading of the letters so far labels their flashes, and so has its own belief about
 * the response and its own probability. A new letter is weighed under all of them, which keeps its confidence honest
 * while earlier letters are in doubt, and it may make another reading the best.
 */
final class Beliefs {
    private static final int MOST_READINGS = 128;
    /** In a grid with very many cells, fewer readings are kept. */
    private static final int MOST_CONTINUATIONS = 1 << 16;

    private static final double NEGLIGIBLE = 1e-9;
    /** Flashes overlap, and attention varies, so they hold less evidence than independent ones would. */
    private static final double TEMPER = 0.85;
    /**
     * The correlation of the errors of one stimulus's flashes within a letter. A line beside the attended cell draws a
     * weak response each time that it flashes, and repeats do not average that out.
     */
    private static final double REPEATED = 0.1;

    /**
     * The verdict on a letter.
     *
     * @param cells the probability of each
     * @param response the expected one, with that letter's flashes taken in
     */
    record Verdict(double[] cells, double[] response) {}

    private final ResponseSpace space;
    private final Contrast known;
    private final Transcript transcript;
    /** The transcript's letters, in the space's coordinates. */
    private final List<Letter> letters;

    private final double[] fixedSum;
    private final List<ResponseSpace.Posterior> posteriors;

    /** With what is {@code known} from labels. */
    Beliefs(ResponseSpace space, Contrast known, Transcript transcript) {
        this(
                space,
                known,
                transcript,
                transcript.letters().stream().map(space::coordinates).toList());
    }

    private Beliefs(ResponseSpace space, Contrast known, Transcript transcript, List<Letter> letters) {
        this.space = space;
        this.known = known;
        this.transcript = transcript;
        this.letters = letters;
        fixedSum = space.coordinates(known.plus(1, transcript.settled()));
        posteriors = transcript.readings().stream()
                .map(reading -> posterior(reading, -1))
                .toList();
    }

    Transcript transcript() {
        return transcript;
    }

    double[] response() {
        return meanResponse(probabilities());
    }

    /** The belief under one guess, with the letters as the best reading has them, and any further flashes. */
    ResponseSpace.Posterior given(int guess, Contrast... more) {
        return posterior(
                new Transcript.Reading(guess, transcript.readings().get(0).cells()), -1, more);
    }

    /** The probability of each guess, given this further log-evidence for each. */
    double[] chances(IntToDoubleFunction evidence) {
        return Softmax.of(IntStream.range(0, space.guesses())
                .mapToDouble(guess -> given(guess).logEvidence() + evidence.applyAsDouble(guess))
                .toArray());
    }

    Verdict weigh(Letter open) {
        Letter letter = space.coordinates(open);
        Matrix joint = joint(letter);
        double[] cells = Rows.mean(joint).times(joint.rows()).values();
        double[] response =
                meanResponse(Rows.mean(joint.transpose()).times(joint.columns()).values());
        double[] sum = new double[response.length];
        double weight = 0;
        for (int cell = 0; cell < cells.length; cell++) {
            letter.addCell(cell, cells[cell], sum);
            weight += cells[cell] * letter.weight(cell);
            cells[cell] = Math.min(1, cells[cell]);
        }
        double[] variance = posteriors.get(0).variance();
        for (int j = 0; j < response.length; j++) {
            response[j] += variance[j] / (1 + weight * variance[j]) * (sum[j] - weight * response[j]);
        }
        return new Verdict(cells, response);
    }

    /** With one more letter, whose cell stays open to doubt. */
    Beliefs with(Letter finished) {
        Letter letter = space.coordinates(finished);
        double[] joint = joint(letter).values();
        int cells = letter.layout().cells();
        double least = NEGLIGIBLE * joint[Softmax.best(joint)];
        List<Transcript.Reading> readings = IntStream.range(0, joint.length)
                .filter(i -> joint[i] >= least)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -joint[i]))
                .limit(Math.max(2, Math.min(MOST_READINGS, MOST_CONTINUATIONS / cells)))
                .map(i -> transcript.readings().get(i / cells).followedBy(i % cells))
                .toList();
        Transcript longer = new Transcript(transcript.settled(), appended(transcript.letters(), finished), readings);
        return new Beliefs(space, known, longer, appended(letters, letter)).reread();
    }

    /** With the oldest letters settled, for as long as the transcript passes a test. */
    Beliefs settledWhile(Predicate<Transcript> test) {
        Transcript rest = transcript;
        while (test.test(rest)) {
            rest = rest.withOldestSettled(space.trust(rest.letters().get(0)));
        }
        int dropped = letters.size() - rest.letters().size();
        return dropped == 0
                ? this
                : new Beliefs(space, known, rest, List.copyOf(letters.subList(dropped, letters.size())));
    }

    /** The likeliest cell of each letter. */
    List<Cell> text() {
        double[] probabilities = probabilities();
        List<Cell> text = new ArrayList<>();
        for (int letter = 0; letter < letters.size(); letter++) {
            Layout layout = letters.get(letter).layout();
            double[] cells = new double[layout.cells()];
            for (int i = 0; i < probabilities.length; i++) {
                cells[transcript.readings().get(i).cells().get(letter)] += probabilities[i];
            }
            text.add(layout.cell(Softmax.best(cells)));
        }
        return text;
    }

    /** Adds the best reading with each letter read anew from all the others, as the beam may have dropped that. */
    private Beliefs reread() {
        Transcript.Reading best = transcript.readings().get(0);
        for (int letter = 0; letter < letters.size(); letter++) {
            Matrix cells = Forecast.logLikelihoods(letters.get(letter), List.of(posterior(best, letter)));
            best = best.with(letter, Softmax.best(cells.values()));
        }
        List<Integer> cells = best.cells();
        Stream<Transcript.Reading> added =
                IntStream.range(0, space.guesses()).mapToObj(guess -> new Transcript.Reading(guess, cells));
        List<Transcript.Reading> all =
                Stream.concat(added, transcript.readings().stream()).distinct().toList();
        return new Beliefs(space, known, new Transcript(transcript.settled(), transcript.letters(), all), letters);
    }

    /** From the flashes as a reading labels them, without those of the letter {@code leftOut}. */
    private ResponseSpace.Posterior posterior(Transcript.Reading reading, int leftOut, Contrast... more) {
        double[] sum = fixedSum.clone();
        double weight = known.weight() + transcript.settled().weight();
        for (Contrast contrast : more) {
            double[] added = space.coordinates(contrast);
            Arrays.setAll(sum, j -> sum[j] + added[j]);
            weight += contrast.weight();
        }
        for (int letter = 0; letter < letters.size(); letter++) {
            if (letter != leftOut) {
                int cell = reading.cells().get(letter);
                letters.get(letter).addCell(cell, 1, sum);
                weight += letters.get(letter).weight(cell);
            }
        }
        return space.posterior(reading.guess(), sum, weight);
    }

    private double[] probabilities() {
        return Softmax.of(evidence());
    }

    /** Per reading, the logarithm of its probability, but for a constant. */
    private double[] evidence() {
        double temper = letters.stream().mapToDouble(Beliefs::temper).average().orElse(TEMPER);
        return posteriors.stream()
                .mapToDouble(posterior -> temper * posterior.logEvidence())
                .toArray();
    }

    /** What a letter's log-likelihood counts for. The divisor is the design effect of a sample taken in clusters. */
    private static double temper(Letter letter) {
        double repeats = Arrays.stream(letter.counts()).average().orElseThrow();
        return TEMPER / (1 + REPEATED * Math.max(0, repeats - 1));
    }

    /** Readings x cells: the probability of each reading, followed by each cell. */
    private Matrix joint(Letter letter) {
        Matrix likelihoods = Forecast.logLikelihoods(letter, posteriors);
        double[] evidence = evidence();
        double temper = temper(letter);
        Matrix logs = Matrix.of(
                likelihoods.rows(),
                likelihoods.columns(),
                (i, cell) -> evidence[i] + temper * likelihoods.get(i, cell));
        return new Matrix(logs.rows(), logs.columns(), Softmax.of(logs.values()));
    }

    private double[] meanResponse(double[] probabilities) {
        return Matrix.ofRows(probabilities)
                .times(Matrix.ofRows(
                        posteriors.stream().map(ResponseSpace.Posterior::mean).toArray(double[][]::new)))
                .values();
    }

    private static List<Letter> appended(List<Letter> letters, Letter last) {
        return Stream.concat(letters.stream(), Stream.of(last)).toList();
    }
}
