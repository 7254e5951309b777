package org.bcialign.core.epoch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.bcialign.core.geometry.Support;
import org.bcialign.core.util.Parallel;
import org.bcialign.core.util.Text;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Data;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/** The epochs of every session of a study, all made by one preprocessing. */
public record Cohort(Preprocessing preprocessing, List<Epochs> sessions) {
    public Cohort {
        sessions = List.copyOf(sessions);
    }

    public static Cohort checked(Preprocessing preprocessing, List<Epochs> sessions, Notices notices) {
        return checked(preprocessing, sessions, Set.of(), notices);
    }

    /** Leaves out channels that are flat or marked as bad in any session, and reports lost rank and duplicates. */
    public static Cohort checked(
            Preprocessing preprocessing, List<Epochs> sessions, Set<String> marked, Notices notices) {
        Cohort cohort = new Cohort(preprocessing, sessions).withoutFaultyChannels(marked, notices);
        preprocessing.reportRisks(notices);
        DuplicateFinder.report(cohort.sessions, notices);
        Parallel.map(cohort.sessions, session -> reportRank(session, notices));
        return cohort;
    }

    /** Says so when a session's channels are not independent, and gives the rank. */
    public static int reportRank(Epochs session, Notices notices) {
        Data good = session.screened(Adapt.OFFLINE, Notices.IGNORE).domain().data();
        int channels = session.matrices().get(0).rows();
        int rank = Support.ofMean(QuantisationRank.typicalCovariance(good)).rank();
        if (rank < channels) {
            notices.warn(session + " has rank " + rank + " in " + channels
                    + " channels, as after re-referencing, ICA or interpolation. That is allowed for.");
        }
        return rank;
    }

    public List<String> subjects() {
        return sessions.stream().map(Epochs::subject).distinct().toList();
    }

    /** In a large study nearly every channel fails in someone, and then only those that are flat in all can go. */
    private Cohort withoutFaultyChannels(Set<String> marked, Notices notices) {
        Map<Integer, List<Epochs>> flatIn = new TreeMap<>();
        List<int[]> found = Parallel.map(sessions, Epochs::flatChannels);
        for (int i = 0; i < sessions.size(); i++) {
            if (found.get(i).length == preprocessing.channels().size()) {
                throw new InputException("Every channel of " + sessions.get(i) + " is flat. Leave that recording out.");
            }
            for (int channel : found.get(i)) {
                flatIn.computeIfAbsent(channel, key -> new ArrayList<>()).add(sessions.get(i));
            }
        }
        Set<Integer> faulty = new TreeSet<>(flatIn.keySet());
        marked.forEach(name -> faulty.add(preprocessing.channels().indexOf(name)));
        boolean tooMany = 2 * faulty.size() > preprocessing.channels().size();
        Set<Integer> dropped = new HashSet<>();
        for (int channel : faulty) {
            List<Epochs> flat = flatIn.getOrDefault(channel, List.of());
            if (!tooMany || flat.size() == sessions.size()) {
                dropped.add(channel);
            }
            notices.warn("Channel " + preprocessing.channels().get(channel)
                    + (flat.isEmpty() ? " is marked as bad in a recording" : " is flat in " + Text.list(flat))
                    + (dropped.contains(channel)
                            ? ", and was left out for everyone."
                            : ". It was kept, since most channels fail somewhere."));
        }
        if (dropped.isEmpty()) {
            return this;
        }
        int[] kept = IntStream.range(0, preprocessing.channels().size())
                .filter(i -> !dropped.contains(i))
                .toArray();
        return new Cohort(
                preprocessing.withChannels(Arrays.stream(kept)
                        .mapToObj(preprocessing.channels()::get)
                        .toList()),
                sessions.stream().map(session -> session.withChannels(kept)).toList());
    }
}
