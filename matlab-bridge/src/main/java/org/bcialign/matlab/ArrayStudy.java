package org.bcialign.matlab;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Epoching;
import org.bcialign.core.epoch.Preprocessing;
import org.bcialign.core.epoch.Window;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.FilterDesign;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Text;
import org.bcialign.formats.export.ModelMat;
import org.bcialign.formats.matfile.MatNode;
import org.bcialign.formats.recording.mat.MatArrays;
import org.bcialign.formats.recording.mat.MatlabEeg;
import org.bcialign.formats.recording.mat.SessionMat;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;
import org.bcialign.workflow.MemoryStudy;
import org.bcialign.workflow.StudySource;
import org.bcialign.workflow.SubjectRun;

/** The arrays and options of a call, in place of a study file. They pass the same checks as recordings do. */
final class ArrayStudy {
    /** In place of a study's name. */
    static final String NAME = "MATLAB";

    private ArrayStudy() {}

    static StudySource of(Request request) {
        List<Recording> recordings = MatlabEeg.all(
                request.require("X"),
                request.find("y"),
                request.find("window").isPresent() ? request.notices() : Notices.IGNORE);
        requireMatchable(recordings, request);
        Preprocessing preprocessing = preprocessing(request, recordings);
        return new MemoryStudy(
                NAME,
                preprocessing,
                parts(request, recordings).stream()
                        .map(run -> new SubjectRun(
                                run.subject(), run.session(), completed(run.recording(), preprocessing, request)))
                        .toList());
    }

    /** With the rate and the channel names that the call gives, or else the preprocessing's rate. */
    static Recording completed(Recording recording, Preprocessing preprocessing, Request request) {
        double rate = preprocessing.rate() == ModelMat.NO_RATE ? ModelMat.NO_RATE : rate(recording, request);
        return new Recording(
                recording.name(),
                channels(recording, request),
                Double.isNaN(rate) ? preprocessing.rate() : rate,
                recording.layout(),
                recording.segments(),
                recording.events());
    }

    private static double rate(Recording recording, Request request) {
        return Double.isNaN(recording.rate())
                ? request.find("rate").map(MatArrays::rate).orElse(Double.NaN)
                : recording.rate();
    }

    private static List<String> channels(Recording recording, Request request) {
        return MatlabEeg.channels(recording, request.find("channels"));
    }

    /** Channels without names go by position, so a session with more of them would quietly lose the last. */
    private static void requireMatchable(List<Recording> recordings, Request request) {
        Recording first = recordings.get(0);
        for (Recording other : recordings) {
            if (other.channels().size() != first.channels().size()
                    && (ChannelNames.isUnnamed(channels(first, request))
                            || ChannelNames.isUnnamed(channels(other, request)))) {
                throw new InputException("'" + first.name() + "' has "
                        + Text.count(first.channels().size(), "channel") + " and '" + other.name() + "' has "
                        + other.channels().size() + ", with no names to match them by. Keep the same ones in each.");
            }
        }
    }

    private static Preprocessing preprocessing(Request request, List<Recording> recordings) {
        Recording first = recordings.get(0);
        double rate = rate(first, request);
        Optional<Window> window = request.pair("window").map(ends -> new Window(ends[0], ends[1]));
        Optional<FilterDesign> filter = request.pair("band").map(band -> FilterDesign.ofBand(band[0], band[1]));
        boolean covariances = first.layout() == Recording.Layout.COVARIANCES;
        if ((covariances || Double.isNaN(rate)) && (window.isPresent() || filter.isPresent())) {
            throw new InputException(
                    "'window' and 'band' need a signal and its rate. Pass trials, and add, say, 'rate', 250.");
        }
        if (first.layout() == Recording.Layout.CONTINUOUS
                && (window.isEmpty() || request.find("classes").isEmpty())) {
            throw new InputException("'" + first.name() + "' is continuous, with the events "
                    + Text.list(first.eventCounts().keySet())
                    + ". Say which start a trial and what to cut, as in 'classes', {'T1', 'T2'}, 'window', [0.5 3.5].");
        }
        Map<Boolean, List<String>> isEeg =
                channels(first, request).stream().collect(Collectors.partitioningBy(ChannelNames::isEeg));
        if (!isEeg.get(false).isEmpty()) {
            request.notices().warn("Left out as not EEG: " + Text.list(isEeg.get(false)) + ".");
        }
        return new Preprocessing(
                Paradigms.named(request.text("paradigm", "motor-imagery")),
                isEeg.get(true),
                covariances ? Double.NaN : Double.isNaN(rate) ? ModelMat.NO_RATE : rate,
                filter.orElse(FilterDesign.NONE),
                new Epoching(
                        MatlabEeg.classes(recordings, request.texts("classes")),
                        window,
                        1,
                        Optional.empty(),
                        Set.of()));
    }

    /** Each cell is a subject unless it or 'subject' says otherwise. Of one array, 'subject' and 'session' name each trial. */
    private static List<SubjectRun> parts(Request request, List<Recording> recordings) {
        if (MatlabEeg.areSeveral(request.require("X"))) {
            List<MatNode> items = request.require("X").items();
            List<String> subjects = names(
                    request,
                    "subject",
                    recordings.size(),
                    i -> own(items.get(i), "subject").orElse(Integer.toString(i + 1)));
            boolean repeated = Set.copyOf(subjects).size() < subjects.size();
            List<String> sessions = names(
                    request,
                    "session",
                    recordings.size(),
                    i -> own(items.get(i), "session")
                            .filter(unused -> request.find("subject").isEmpty())
                            .orElse(
                                    repeated
                                            ? Integer.toString(
                                                    Collections.frequency(subjects.subList(0, i + 1), subjects.get(i)))
                                            : ""));
            return IntStream.range(0, recordings.size())
                    .mapToObj(i -> new SubjectRun(subjects.get(i), sessions.get(i), recordings.get(i)))
                    .toList();
        }
        Recording whole = recordings.get(0);
        List<String> subjects = names(request, "subject", whole.segments().size(), i -> "1");
        List<String> sessions = names(request, "session", whole.segments().size(), i -> "");
        Map<List<String>, List<Event>> events = whole.events().stream()
                .collect(Collectors.groupingBy(
                        event -> List.of(subjects.get(event.segment()), sessions.get(event.segment())),
                        LinkedHashMap::new,
                        Collectors.toList()));
        return events.isEmpty()
                ? List.of(new SubjectRun("1", "", whole))
                : events.entrySet().stream()
                        .map(entry -> new SubjectRun(
                                entry.getKey().get(0), entry.getKey().get(1), whole.withEvents(entry.getValue())))
                        .toList();
    }

    private static Optional<String> own(MatNode session, String field) {
        return session.given(field)
                .filter(unused -> SessionMat.recognises(session))
                .map(MatNode::text);
    }

    private static List<String> names(Request request, String option, int count, IntFunction<String> fallback) {
        List<String> given = request.texts(option);
        if (given.size() > 1 && given.size() != count) {
            throw request.require(option).unfit("one name or number, or " + count + " of them");
        }
        return IntStream.range(0, count)
                .mapToObj(i -> given.isEmpty() ? fallback.apply(i) : given.get(i % given.size()))
                .toList();
    }
}
