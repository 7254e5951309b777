package org.bcialign.core.stages.evoked;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.speller.Cell;
import org.bcialign.core.speller.GridTracker;
import org.bcialign.core.speller.Layout;
import org.bcialign.core.speller.Letter;
import org.bcialign.spi.Data;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.State;

/** Scores each flash by what came before it. It learns from a speller's letters, or else from its own soft labels. */
final class EvokedTracker implements GridTracker {
    /** Soft labels reach the weights in batches of so many. The coordinates are found anew no more often either. */
    private static final int BATCH = 12;
    /** The coordinates are found anew when the flashes have grown by half, or by so many. */
    private static final int LONGEST_WAIT = 1200;
    /** After so many flashes, that waits for the start of a sequence, so it never delays a letter. */
    private static final int URGENT_UNTIL = 100;

    private final EvokedStep step;
    private final double decay;
    private Optional<Layout> grid = Optional.empty();
    /** Absent until the first flash or a saved state, which show the trials' shape. */
    private Optional<Person> person = Optional.empty();

    private boolean realigning;
    private double[] lastFlash = {};

    EvokedTracker(EvokedStep step, double decay) {
        this.step = step;
        this.decay = decay;
    }

    @Override
    public void useGrid(Layout layout) {
        grid = Optional.of(layout);
    }

    @Override
    public Data next(Data trial, int label, boolean adapt) {
        Flashes shape = person.map(known -> known.shape).orElseGet(() -> step.shapeFor(trial));
        Matrix flash = shape.rows(trial);
        lastFlash = flash.values();
        if (person.isEmpty() || realigning) {
            Optional<Transcript> letters =
                    person.map(known -> known.beliefs.transcript().withoutSettled());
            person = Optional.of(new Person(shape, Background.of(shape, flash), letters));
            realigning = false;
        } else if (adapt) {
            person.get().hear(flash);
        }
        return person.get().decide(flash, adapt);
    }

    @Override
    public double[] lastFlash() {
        return lastFlash;
    }

    @Override
    public double[] weigh(Letter open) {
        return person.orElseThrow().weigh(open);
    }

    @Override
    public List<Cell> close(Letter letter) {
        return person.orElseThrow().close(letter);
    }

    /** Of what it has learnt, only the recent letters stay, since each can be checked against the new background. */
    @Override
    public void realign() {
        realigning = true;
    }

    @Override
    public State save() {
        return State.EMPTY
                .with("person", person.stream().map(Person::save).toList())
                .with("realigning", realigning ? 1 : 0);
    }

    @Override
    public void resume(State saved) {
        person = saved.parts("person").stream().findFirst().map(Person::new);
        realigning = saved.number("realigning") != 0;
    }

    private final class Person {
        private final Flashes shape;
        private final ResponsePrior prior;
        private Background background;
        /** The background as it was when the coordinates were found. */
        private Background mapped;

        /** One per guess. */
        private List<SelfTraining> trainings;
        /** Those, as they were when they last reached the weights. */
        private List<SelfTraining> counted;

        private long flashes = 1;
        private long nextMapping = BATCH;
        /** The flashes that were learnt from since the last letter. */
        private long inLetter = 1;

        private boolean sequenceEnded;
        private Optional<Letter> open = Optional.empty();
        private ResponseSpace space;
        private Beliefs beliefs;
        private Matrix weights;
        private double size;
        /** Without a grid: per guess, the weights of its own response, scaled to length 1. */
        private Matrix labellers;

        Person(Flashes shape, Background first, Optional<Transcript> letters) {
            this.shape = shape;
            prior = step.prior(shape);
            background = first;
            trainings = Collections.nCopies(prior.chances().size(), SelfTraining.none(shape));
            counted = trainings;
            map(
                    first,
                    letters.orElseGet(
                            () -> Transcript.empty(shape, prior.chances().size())));
        }

        Person(State saved) {
            shape = Flashes.fromState(saved);
            prior = step.prior(shape);
            List<State> backgrounds = saved.parts("backgrounds");
            background = Background.fromState(backgrounds.get(0));
            trainings = saved.parts("trainings").stream()
                    .map(SelfTraining::fromState)
                    .toList();
            counted =
                    saved.parts("counted").stream().map(SelfTraining::fromState).toList();
            flashes = (long) saved.number("flashes");
            nextMapping = (long) saved.number("next");
            inLetter = (long) saved.number("in letter");
            sequenceEnded = saved.number("ended") != 0;
            map(
                    Background.fromState(backgrounds.get(1)),
                    Transcript.fromState(saved.parts("transcript").get(0)));
        }

        State save() {
            return shape.toState()
                    .with("backgrounds", List.of(background.toState(), mapped.toState()))
                    .with(
                            "trainings",
                            trainings.stream().map(SelfTraining::toState).toList())
                    .with("counted", counted.stream().map(SelfTraining::toState).toList())
                    .with("transcript", List.of(beliefs.transcript().toState()))
                    .with("flashes", (double) flashes)
                    .with("next", (double) nextMapping)
                    .with("in letter", (double) inLetter)
                    .with("ended", sequenceEnded ? 1 : 0);
        }

        void hear(Matrix flash) {
            background = Background.of(shape, flash).plus(decay, background);
            flashes++;
            inLetter++;
            if (flashes >= nextMapping && (grid.isEmpty() || sequenceEnded || flashes < URGENT_UNTIL)) {
                nextMapping = flashes + Math.max(BATCH, Math.min(flashes / 2, LONGEST_WAIT));
                map(background, beliefs.transcript());
            }
            sequenceEnded = false;
        }

        Decisions decide(Matrix flash, boolean adapt) {
            Matrix centred = flash.minus(background.mean());
            Decisions decision = step.decisions(
                    new double[] {weights.dot(centred)},
                    size,
                    grid.map(Layout::targetShare).orElse(step.share()));
            if (adapt && step.learns() && grid.isEmpty()) {
                double[] scores = centred.timesTransposed(labellers).values();
                SoftLabels labels = new SoftLabels(step.share());
                trainings = IntStream.range(0, scores.length)
                        .mapToObj(guess -> trainings.get(guess).with(flash, scores[guess], labels, decay))
                        .toList();
                if (flashes % BATCH == 0) {
                    counted = trainings;
                    aimWithoutGrid();
                }
            }
            return decision;
        }

        /** Whichever cell is right, the open letter tells of the response, so its later flashes are scored better. */
        double[] weigh(Letter letter) {
            Beliefs.Verdict verdict = beliefs.weigh(letter);
            sequenceEnded = true;
            if (isLearning()) {
                open = Optional.of(letter);
                aim(verdict.response());
            }
            return verdict.cells();
        }

        List<Cell> close(Letter letter) {
            List<Cell> earlier = List.of();
            if (isLearning()) {
                if (decay < 1) {
                    Transcript faded = beliefs.transcript().times(Math.pow(decay, (double) inLetter));
                    beliefs = new Beliefs(space, step.labelled(shape), faded);
                }
                beliefs = beliefs.with(letter);
                List<Cell> text = beliefs.text();
                earlier = text.subList(0, text.size() - 1);
                beliefs = beliefs.settledWhile(Transcript::isFull);
            } else {
                // The letters that are kept must be the very last ones, and this one is not kept.
                beliefs = beliefs.settledWhile(rest -> !rest.letters().isEmpty());
            }
            inLetter = 0;
            open = Optional.empty();
            aim(beliefs.response());
            return earlier;
        }

        private boolean isLearning() {
            return step.learns() && inLetter > 0;
        }

        private void map(Background now, Transcript transcript) {
            mapped = now;
            space = new ResponseSpace(shape, prior, now);
            beliefs = new Beliefs(space, step.labelled(shape), transcript);
            if (grid.isPresent()) {
                aim(open.map(letter -> beliefs.weigh(letter).response()).orElseGet(beliefs::response));
            } else {
                aimWithoutGrid();
            }
        }

        private void aimWithoutGrid() {
            Matrix responses = Matrix.ofRows(IntStream.range(0, space.guesses())
                    .mapToObj(guess ->
                            beliefs.given(guess, counted.get(guess).soft()).mean())
                    .toArray(double[][]::new));
            labellers = space.weights(Rows.unit(responses));
            aim(Matrix.ofRows(beliefs.chances(guess -> counted.get(guess).evidence()))
                    .times(responses)
                    .values());
        }

        private void aim(double[] response) {
            weights = space.weights(Matrix.ofRows(response));
            size = Matrix.ofRows(response).norm();
        }
    }
}
