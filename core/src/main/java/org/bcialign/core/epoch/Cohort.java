package org.bcialign.core.epoch;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.bcialign.core.align.Whitening;
import org.bcialign.core.geometry.Support;
import org.bcialign.core.util.Parallel;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Data;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/** The epochs of every session of a study, all made by one recipe. */
public record Cohort(Recipe recipe, List<Epochs> sessions) {
    public Cohort {
        sessions = List.copyOf(sessions);
    }

    /** Leaves out channels that are flat in any session, and reports lost rank and duplicated recordings. */
    public static Cohort checked(Recipe recipe, List<Epochs> sessions, Notices notices) {
        Cohort cohort = new Cohort(recipe, sessions).withoutFlatChannels(notices);
        cohort.reportDuplicates(notices);
        Parallel.map(cohort.sessions, session -> reportRank(session, notices));
        return cohort;
    }

    /** Says so when a session's channels are not independent, and gives the rank. */
    public static int reportRank(Epochs session, Notices notices) {
        Data good = session.screened(Adapt.OFFLINE, Notices.IGNORE).domain().data();
        int channels = session.matrices().get(0).rows();
        // A few dozen trials show the rank as well as all of them.
        int stride = Math.max(1, good.size() / Math.max(channels, 32));
        int rank = Support.of(Whitening.covariances(good.select(IntStream.range(0, good.size())
                        .filter(i -> i % stride == 0)
                        .toArray())))
                .rank();
        if (rank < channels) {
            notices.warn(session + " has rank " + rank + " in " + channels
                    + " channels, as after re-referencing, ICA or interpolation. That is allowed for.");
        }
        return rank;
    }

    public List<String> subjects() {
        return sessions.stream().map(Epochs::subject).distinct().toList();
    }

    private Cohort withoutFlatChannels(Notices notices) {
        Set<Integer> flat = new HashSet<>();
        List<int[]> found = Parallel.map(sessions, Epochs::flatChannels);
        for (int i = 0; i < sessions.size(); i++) {
            if (found.get(i).length == recipe.channels().size()) {
                throw new InputException("Every channel of " + sessions.get(i) + " is flat. Leave that recording out.");
            }
            for (int channel : found.get(i)) {
                flat.add(channel);
                notices.warn("Channel " + recipe.channels().get(channel) + " is flat in " + sessions.get(i)
                        + ", and was left out for everyone.");
            }
        }
        if (flat.isEmpty()) {
            return this;
        }
        int[] kept = IntStream.range(0, recipe.channels().size())
                .filter(i -> !flat.contains(i))
                .toArray();
        return new Cohort(
                recipe.withChannels(
                        Arrays.stream(kept).mapToObj(recipe.channels()::get).toList()),
                sessions.stream().map(session -> session.withChannels(kept)).toList());
    }

    private void reportDuplicates(Notices notices) {
        Map<List<Double>, Epochs> owners = new HashMap<>();
        for (Epochs session : sessions) {
            Set<String> twins = new TreeSet<>();
            for (Matrix epoch : session.matrices()) {
                double[] values = epoch.values();
                List<Double> fingerprint =
                        List.of(values[0], values[values.length / 2], values[values.length - 1], epoch.norm());
                Epochs owner = epoch.norm() > 0 ? owners.putIfAbsent(fingerprint, session) : null;
                if (owner != null && !owner.subject().equals(session.subject())) {
                    twins.add(owner.toString());
                }
            }
            twins.forEach(twin -> notices.warn(twin + " and " + session
                    + " hold the same trials, so their scores will be too good. Remove the copy."));
        }
    }
}
