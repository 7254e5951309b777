package org.bcialign.core.epoch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.util.Parallel;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/** Finds a recording that a study holds twice: under two subjects, as two sessions, or within one. */
final class DuplicateFinder {
    private static final int STEPS = 10;
    /** On the logarithm of a ratio of powers. Saving with 16 bits moves it by less. */
    private static final double TOLERANCE = 1e-3;
    /** Trials that were scaled to one power take like steps in everyone. */
    private static final double LEAST_MEAN_STEP = 20 * TOLERANCE;

    private final List<Epochs> sessions;
    private final Set<Pair> found =
            new TreeSet<>(Comparator.comparingInt(Pair::earlier).thenComparingInt(Pair::later));

    private final Set<String> withinSessions = new TreeSet<>();

    private record Place(int session, String file) {}

    private record Pair(int earlier, int later) {}

    /** How the power changes over some successive epochs. A change of unit, gain or format keeps that. */
    private record Course(int session, double[] steps, int first) {
        double step(int index) {
            return steps[first + index];
        }

        boolean isTelling() {
            double total =
                    Arrays.stream(steps, first, first + STEPS).map(Math::abs).sum();
            return Double.isFinite(total) && total > STEPS * LEAST_MEAN_STEP;
        }

        boolean matches(Course other) {
            for (int i = 0; i < STEPS; i++) {
                if (Math.abs(step(i) - other.step(i)) > TOLERANCE) {
                    return false;
                }
            }
            return true;
        }
    }

    private DuplicateFinder(List<Epochs> sessions) {
        this.sessions = sessions;
    }

    static void report(List<Epochs> sessions, Notices notices) {
        DuplicateFinder copies = new DuplicateFinder(sessions);
        copies.findEqualEpochs();
        copies.findEqualCourses();
        Stream.concat(
                        copies.found.stream()
                                .map(pair -> sessions.get(pair.earlier()) + " and " + sessions.get(pair.later())),
                        copies.withinSessions.stream())
                .forEach(both -> notices.warn(
                        both + " hold the same trials, so their scores will be too good. Remove the copy."));
    }

    private void findEqualEpochs() {
        Map<List<Double>, Place> owners = new HashMap<>();
        for (int session = 0; session < sessions.size(); session++) {
            List<Matrix> epochs = sessions.get(session).matrices();
            for (int i = 0; i < epochs.size(); i++) {
                Matrix epoch = epochs.get(i);
                Place here =
                        new Place(session, sessions.get(session).cues().get(i).file());
                double[] values = epoch.values();
                double norm = epoch.norm();
                List<Double> fingerprint =
                        List.of(values[0], values[values.length / 2], values[values.length - 1], norm);
                Place owner = norm > 0 ? owners.putIfAbsent(fingerprint, here) : null;
                if (owner != null && owner.session() != session) {
                    note(owner.session(), session);
                } else if (owner != null && !owner.equals(here)) {
                    withinSessions.add("In " + sessions.get(session) + ", " + owner.file() + " and " + here.file());
                }
            }
        }
    }

    private void findEqualCourses() {
        List<double[]> steps = Parallel.map(sessions, DuplicateFinder::stepsOf);
        List<Course> courses = new ArrayList<>();
        for (int session = 0; session < steps.size(); session++) {
            for (int first = 0; first + STEPS <= steps.get(session).length; first++) {
                courses.add(new Course(session, steps.get(session), first));
            }
        }
        courses.removeIf(course -> !course.isTelling());
        courses.sort(Comparator.comparingDouble(course -> course.step(0)));
        for (int i = 0; i < courses.size(); i++) {
            Course course = courses.get(i);
            for (int j = i + 1; j < courses.size() && courses.get(j).step(0) - course.step(0) <= TOLERANCE; j++) {
                if (course.matches(courses.get(j))) {
                    note(course.session(), courses.get(j).session());
                }
            }
        }
    }

    private static double[] stepsOf(Epochs session) {
        double[] powers = session.powers();
        return IntStream.range(1, powers.length)
                .mapToDouble(i -> Math.log(powers[i] / powers[i - 1]))
                .toArray();
    }

    private void note(int one, int other) {
        if (one != other) {
            found.add(new Pair(Math.min(one, other), Math.max(one, other)));
        }
    }
}
