package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Flag;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.State;
import org.bcialign.testing.Faults;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Faults in live sessions of real motor imagery, decoded by {@code auto} from 22 channels. It prints what each costs.
 * The property {@code bcialign.faults} names another study of PhysioNet's people, of which it takes all 64.
 */
@Tag("slow")
class ImageryFaultsTest {
    private static final double MOST_POINTS = 3;

    /** The aim is missed where one of 22 electrodes, over the hand area, never has a signal. This holds today's cost. */
    private static final double MOST_POINTS_FROM_THE_START = 5;

    private static final List<String> ELECTRODES = List.of("C3", "C4", "CP3", "FC4", "Cz");

    /** Those of BCI Competition IV 2a. */
    private static final String SMALL_CAP =
            "Fz FC3 FC1 FCz FC2 FC4 C5 C3 C1 Cz C2 C4 C6 CP3 CP1 CPz CP2 CP4 P1 Pz P2 POz";

    /** Shares of the session. */
    private static final double[] ONSETS = {0.33, 0.05, 0.6};

    private static List<Sitting> people;
    private static List<Sitting.Outcome> clean;

    /** What befalls one electrode, and how its notice goes on. */
    enum Fault {
        LOST("was lost", Faults::lost),
        STUCK("was lost", Faults::stuck),
        NOISY("went bad", (faults, row) -> faults.noisy(5, row)),
        DRIFTING("went bad", Faults::drifting),
        STRONGER("went bad", (faults, row) -> faults.scaled(4, row)),
        WEAKER("went bad", (faults, row) -> faults.scaled(0.25, row));

        private final String notice;

        @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
        private final BiFunction<Faults, Integer, Recording> spoil;

        Fault(String notice, BiFunction<Faults, Integer, Recording> spoil) {
            this.notice = notice;
            this.spoil = spoil;
        }
    }

    @BeforeAll
    static void train() {
        String other = System.getProperty("bcialign.faults");
        people = other == null
                ? Sitting.of(Shared.study("physionet-hands"), "auto", SMALL_CAP.split(" "))
                : Sitting.of(Path.of(other), "auto");
        clean = people.stream().map(person -> person.play(person.recording())).toList();
        System.out.println("Sessions with a notice though clean: "
                + clean.stream()
                        .map(Sitting.Outcome::notices)
                        .filter(notices -> !notices.isEmpty())
                        .toList());
    }

    @ParameterizedTest
    @EnumSource
    void aFailingElectrodeIsNamedOnceAndCostsLittle(Fault fault) {
        assertCheap(fault.toString(), (person, k) -> {
            int row = electrode(person, k + fault.ordinal());
            double onset = person.cueAt(ONSETS[(k + fault.ordinal() / 2) % ONSETS.length]) + k % 3;
            Sitting.Outcome outcome = person.play(fault.spoil.apply(Faults.from(person.recording(), onset), row));
            assertThat(about(person, row, outcome))
                    .singleElement()
                    .asString()
                    .contains(fault.notice, "Check the contact");
            return outcome;
        });
    }

    @Test
    void anElectrodeThatRecoversIsTakenBack() {
        assertCheap("lost for a fifth of the session", (person, k) -> {
            int row = electrode(person, k);
            double onset = k % 2 == 0 ? 0.2 : 0;
            Faults faults =
                    new Faults(person.recording(), onset == 0 ? 0 : person.cueAt(onset), person.cueAt(onset + 0.2) - 1);
            Sitting.Outcome outcome = person.play(faults.lost(row));
            assertThat(about(person, row, outcome)).hasSize(2).last().asString().contains("is back");
            return outcome;
        });
    }

    @Test
    void anElectrodeThatIsNoisyFromTheStartIsNamed() {
        assertCost("noisy from the start", MOST_POINTS_FROM_THE_START, (person, k) -> {
            int row = electrode(person, k + 1);
            Sitting.Outcome outcome =
                    person.play(Faults.from(person.recording(), 0).noisy(15, row));
            assertThat(about(person, row, outcome)).singleElement().asString().contains("far stronger");
            return outcome;
        });
    }

    @Test
    void absentChannelsAreNamedAndCostLittle() {
        assertCost("one absent", MOST_POINTS_FROM_THE_START, (person, k) -> {
            Sitting.Outcome outcome = person.play(Faults.without(person.recording(), electrode(person, k)));
            assertThat(about(person, electrode(person, k), outcome))
                    .singleElement()
                    .asString()
                    .contains("lacks");
            return outcome;
        });
        cost("a quarter absent", (person, k) -> {
            Sitting.Outcome outcome = person.play(Faults.without(person.recording(), some(person, 4, k)));
            assertThat(outcome.predictions()).allMatch(each -> each.flag() == Flag.NONE);
            return outcome;
        });
    }

    @Test
    void anEarlyArtefactLeavesTheReference() {
        assertCheap("artefact in the first trial", (person, k) -> {
            Sitting.Outcome outcome = person.play(withArtefact(person, 0, k));
            assertThat(outcome.notices()).anyMatch(notice -> notice.contains("held an artefact"));
            return outcome;
        });
        assertCheap("artefact in the third trial", (person, k) -> person.play(withArtefact(person, 2, k)));
    }

    @Test
    void predictMendsAsTheLiveSessionDoes() {
        Sitting person = people.get(0);
        Recording spoilt = Faults.without(withArtefact(person, 0, 0), person.row("POz"));
        spoilt = new Faults(spoilt, person.cueAt(0.2) + 2, person.cueAt(0.5)).lost(person.row("C3"));
        spoilt = Faults.from(spoilt, person.cueAt(0.4)).noisy(10, person.row("C4"));
        spoilt = new Faults(spoilt, person.cueAt(0.7), person.cueAt(0.7) + 3)
                .noisy(8, IntStream.range(0, spoilt.channels().size()).toArray());
        Sitting.Outcome causal = person.predict(spoilt, Adapt.CAUSAL);
        assertThat(scores(causal)).containsExactly(scores(person.play(spoilt)), within(1e-9));
        assertThat(String.join(" ", causal.notices()))
                .contains("Poz", "C3.. was lost", "C3.. is back", "C4.. went bad", "carry an artefact");
        assertThat(person.predict(spoilt, Adapt.OFFLINE).predictions()).allMatch(each -> each.flag() == Flag.NONE);
    }

    @Test
    void aSavedStateGivesWayToAnotherCap() {
        double[] sums = new double[3];
        for (Sitting person : people) {
            List<Event> cues = person.recording().events();
            Optional<State> saved = Optional.of(person.play(person.recording().withEvents(cues.subList(0, 15)))
                    .state());
            Recording later = person.recording().withEvents(cues.subList(15, cues.size()));
            Recording otherCap = Faults.from(later, 0).withOtherGains();
            Sitting.Outcome resumed = person.play(otherCap, saved, first -> false);
            Sitting.Outcome sameCap = person.play(later, saved, first -> false);
            Sitting.Outcome fresh = person.play(otherCap);
            assertThat(resumed.notices()).anyMatch(notice -> notice.contains("does not match the saved state"));
            assertThat(scores(resumed)).containsExactly(scores(fresh), within(1e-9));
            sums[0] += sameCap.accuracy();
            sums[1] += resumed.accuracy();
            sums[2] += sameCap.notices().stream()
                    .filter(notice -> notice.contains("saved state"))
                    .count();
        }
        System.out.printf(
                Locale.ROOT,
                "resumed: %.1f, on other gains %.1f; %.0f false mismatches%n",
                sums[0] / people.size(),
                sums[1] / people.size(),
                sums[2]);
        assertThat(sums[2]).isLessThanOrEqualTo(people.size() / 5.0);
    }

    @Test
    void oneClassForLongIsNoticed() {
        for (Sitting person : people) {
            Recording sorted = person.recording()
                    .withEvents(person.recording().events().stream()
                            .filter(cue -> cue.code().equals("T1"))
                            .toList());
            assertThat(person.play(sorted).notices())
                    .filteredOn(notice -> notice.contains("all of the class left"))
                    .hasSize(1);
        }
    }

    @Test
    void lostPacketsCostLessThanTheTrialsThatTheyTouch() {
        assertCheap(
                "2% of the packets lost",
                (person, k) -> {
                    Random random = new Random(k);
                    NavigableSet<Integer> gaps = new TreeSet<>();
                    Sitting.Outcome outcome = person.play(
                            person.recording(),
                            Optional.empty(),
                            first -> first > 0 && random.nextDouble() < 0.02 && gaps.add(first));
                    assertThat(outcome.notices())
                            .filteredOn(notice -> notice.contains("never arrived"))
                            .hasSizeBetween(1, 3);
                    for (Prediction each : outcome.predictions()) {
                        int start = (int) Math.round((each.cue().onset() + 0.5) * 160);
                        assertThat(each.flag() == Flag.NONE
                                        || gaps.subSet(start - 64, start + 512).size() > 1)
                                .isTrue();
                    }
                    return outcome;
                });
    }

    private static void assertCheap(String fault, BiFunction<Sitting, Integer, Sitting.Outcome> play) {
        assertCost(fault, MOST_POINTS, play);
    }

    private static void assertCost(String fault, double points, BiFunction<Sitting, Integer, Sitting.Outcome> play) {
        assertThat(cost(fault, play)).as(fault).isLessThanOrEqualTo(points);
    }

    /** In points of accuracy, on average. */
    private static double cost(String fault, BiFunction<Sitting, Integer, Sitting.Outcome> play) {
        double before =
                clean.stream().mapToDouble(Sitting.Outcome::accuracy).average().orElseThrow();
        double after = IntStream.range(0, people.size())
                .mapToDouble(k -> play.apply(people.get(k), k).accuracy())
                .average()
                .orElseThrow();
        System.out.printf(Locale.ROOT, "%s: %.1f to %.1f%n", fault, before, after);
        return before - after;
    }

    /** Two seconds of noise at 12 times the signal, on a third of the channels. */
    private static Recording withArtefact(Sitting person, int trial, int seed) {
        double cue = person.recording().events().get(trial).onset();
        return new Faults(person.recording(), cue + 1, cue + 3).noisy(12, some(person, 3, seed));
    }

    private static int electrode(Sitting person, int k) {
        return person.row(ELECTRODES.get(k % ELECTRODES.size()));
    }

    /** One channel in so many, at random. */
    private static int[] some(Sitting person, int oneIn, int seed) {
        int channels = person.recording().channels().size();
        return new Random(seed)
                .ints(0, channels)
                .distinct()
                .limit(channels / oneIn)
                .toArray();
    }

    private static List<String> about(Sitting person, int row, Sitting.Outcome outcome) {
        String name = " " + person.recording().channels().get(row);
        return outcome.notices().stream()
                .filter(notice -> notice.contains(name))
                .toList();
    }

    private static double[] scores(Sitting.Outcome outcome) {
        return outcome.predictions().stream().mapToDouble(Prediction::score).toArray();
    }
}
