package org.bcialign.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.bcialign.core.epoch.ClassCodes;
import org.bcialign.core.epoch.Epoching;
import org.bcialign.core.epoch.Preprocessing;
import org.bcialign.core.epoch.Window;
import org.bcialign.core.paradigm.Paradigm;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.FilterDesign;
import org.bcialign.spi.InputException;
import org.bcialign.workflow.BareTrials;
import org.bcialign.workflow.MemoryStudy;
import org.bcialign.workflow.SubjectRun;

/** Builds a {@link Study} from arrays, with the settings of a study file. For one thread at a time. */
public final class StudyBuilder {
    private record Subject(String name, String session, double[][][] trials, int[] labels) {}

    private final double rate;
    private final List<Subject> subjects = new ArrayList<>();
    private Paradigm paradigm = Paradigms.MOTOR_IMAGERY;
    private List<String> channels = List.of();
    private List<String> classes = List.of();
    private FilterDesign filter = FilterDesign.NONE;
    private Optional<Window> window = Optional.empty();
    private int decimate = 1;

    StudyBuilder(double rate) {
        this.rate = rate;
    }

    /** "motor-imagery" (the default), "erp", or for SSVEP each class's frequency in order: "ssvep(13,17,rest)". */
    public StudyBuilder paradigm(String name) {
        paradigm = Paradigms.named(name);
        return this;
    }

    /** By default the channels are numbered from 1. */
    public StudyBuilder channels(String... names) {
        channels = List.of(names);
        return this;
    }

    /** The names of the labels 0, 1 and so on. By default each class is called by its number. */
    public StudyBuilder classes(String... names) {
        classes = List.of(names);
        return this;
    }

    /** Filters each trial by a Butterworth filter of order 4, with these edges in Hz. By default there is none. */
    public StudyBuilder band(double low, double high) {
        filter = FilterDesign.ofBand(low, high);
        return this;
    }

    /** Keeps this part of each trial, in seconds from its first sample. */
    public StudyBuilder window(double start, double end) {
        window = Optional.of(new Window(start, end));
        return this;
    }

    /** Keeps every k-th sample of a trial. */
    public StudyBuilder decimate(int k) {
        decimate = k;
        return this;
    }

    /**
     * Adds a subject.
     *
     * @param trials [trial][channel][sample], in the order of time; {@link #build} copies them
     * @param labels per trial, the class from 0, or -1 where it is unknown
     */
    public StudyBuilder add(String subject, double[][][] trials, int[] labels) {
        return add(subject, "", trials, labels);
    }

    /** Adds one of a subject's sessions, each of which is aligned on its own. */
    public StudyBuilder add(String subject, String session, double[][][] trials, int[] labels) {
        if (labels.length != trials.length) {
            throw new InputException("There are " + trials.length + " trials but " + labels.length
                            + " labels. Give one label per trial.")
                    .in(subject);
        }
        subjects.add(new Subject(subject, session, trials, labels));
        return this;
    }

    public Study build() {
        if (subjects.isEmpty()) {
            throw new InputException("The study has no subject. Add one or more.");
        }
        List<String> names = classes.isEmpty() ? numberedClasses() : classes;
        List<String> rows = channels.isEmpty()
                ? ChannelNames.numbered(
                        Grids.matrices(subjects.get(0).trials()).get(0).rows())
                : channels;
        Map<String, List<String>> codes = new LinkedHashMap<>();
        names.forEach(name -> codes.put(name, List.of(name)));
        if (codes.size() < names.size()) {
            throw new InputException("A class is named twice. Give each a name of its own.");
        }
        Epoching epoching = new Epoching(ClassCodes.of(codes), window, decimate, Optional.empty(), Set.of());
        List<SubjectRun> runs = subjects.stream()
                .map(each -> new SubjectRun(
                        each.name(),
                        each.session(),
                        Grids.recording(each.name(), each.trials(), rows, rate, i -> code(each, i, names))))
                .toList();
        return new Study(
                new MemoryStudy("Java", new Preprocessing(paradigm, rows, rate, filter, epoching), runs), Log.NOTICES);
    }

    private List<String> numberedClasses() {
        int[] used = subjects.stream()
                .flatMapToInt(each -> Arrays.stream(each.labels()))
                .filter(label -> label >= 0)
                .distinct()
                .sorted()
                .toArray();
        if (used.length > 0 && used[used.length - 1] != used.length - 1) {
            throw new InputException(
                    "The labels are " + Arrays.toString(used) + ". Number the classes from 0, without gaps.");
        }
        return BareTrials.numbered(used.length);
    }

    private static String code(Subject subject, int trial, List<String> names) {
        int label = subject.labels()[trial];
        if (label < -1 || label >= names.size()) {
            throw new InputException("Trial " + trial + " has the label " + label + ". Give one from 0 to "
                            + (names.size() - 1) + ", or -1 where it is unknown.")
                    .in(subject.name());
        }
        return label < 0 ? "" : names.get(label);
    }
}
