package org.bcialign.formats.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.ClassCodes;
import org.bcialign.core.epoch.Epoching;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Text;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/**
 * What a study knows about its cues beyond the recordings: labels in paths or other files, and rejected trials.
 *
 * @param labelFiles by recording
 * @param rejectCodes normalised
 */
public record Cues(
        Epoching epoching,
        Map<Path, Path> labelFiles,
        Optional<String> labelColumn,
        Set<String> rejectCodes,
        FileClasses fileClasses) {
    /** In GDF, the mark of a rejection stands at the trial's start, a few seconds before its cue. */
    private static final double REJECTION_REACH_SECONDS = 10;

    Recording amend(Recording recording, Path file, Notices notices) {
        Recording labelled = fileClasses.labelled(recording, file);
        if (labelFiles.containsKey(file)) {
            try {
                labelled = labelled(
                        labelled, LabelFile.read(labelFiles.get(file), labelColumn), notices.in(labelFiles.get(file)));
            } catch (InputException e) {
                throw e.in(labelFiles.get(file));
            }
        } else if (!labelFiles.isEmpty() && labelled.events().stream().anyMatch(this::isUnlabelled)) {
            notices.in(file).warn("No file under labels: belongs to it, so its cues of unknown class get no score.");
        }
        return rejectCodes.isEmpty() ? labelled : withoutRejected(labelled, notices.in(file));
    }

    /** The labels count either the cues of unknown class, or all cues. */
    private Recording labelled(Recording recording, List<String> labels, Notices notices) {
        int[] unknown = positions(recording, this::isUnlabelled);
        int[] all = positions(recording, this::isCue);
        if (unknown.length == 0) {
            return recording;
        }
        if (labels.size() != unknown.length && labels.size() != all.length) {
            throw new InputException("It has " + Text.count(labels.size(), "label") + ", but " + recording.name()
                    + " has " + Text.count(unknown.length, "cue")
                    + " of unknown class. Check labels: in the study file.");
        }
        int[] cues = labels.size() == unknown.length ? unknown : all;
        List<Event> events = new ArrayList<>(recording.events());
        for (int i = 0; i < cues.length; i++) {
            Event cue = events.get(cues[i]);
            String code = labels.get(i).isEmpty() ? cue.code() : codeOf(labels.get(i));
            if (isUnlabelled(cue)) {
                events.set(cues[i], new Event(code, cue.segment(), cue.onset(), cue.stimulus()));
            } else if (!epoching.labelOf(code).equals(epoching.labelOf(cue.code()))) {
                throw new InputException("Its label " + (i + 1) + " is " + labels.get(i) + ", but that cue of "
                        + recording.name() + " is " + cue.code() + ". Check that the two belong together.");
            }
        }
        if (IntStream.of(unknown)
                .noneMatch(i -> epoching.labelOf(events.get(i).code()).orElse(-1) >= 0)) {
            throw new InputException("None of its labels, "
                    + Text.list(labels.stream().distinct().toList())
                    + ", is a class's name or code. Add them under classes: in the study file.");
        }
        List<String> classless = IntStream.range(0, cues.length)
                .filter(i -> isUnlabelled(recording.events().get(cues[i]))
                        && epoching.labelOf(events.get(cues[i]).code()).isEmpty())
                .mapToObj(labels::get)
                .toList();
        if (!classless.isEmpty()) {
            notices.warn(Text.count(classless.size(), "trial") + " left out, since no class has the label "
                    + Text.list(classless.stream().distinct().toList()) + ".");
        }
        return recording.withEvents(events);
    }

    /** A label is a class's code or name, or counts GDF's cues from 1. */
    private String codeOf(String label) {
        ClassCodes classes = epoching.classes();
        if (classes.codes().containsKey(label)) {
            return label;
        }
        if (classes.areGdfCues() && label.matches("[1-9]|1[0-2]")) {
            return Integer.toString(ClassCodes.FIRST_GDF_CUE - 1 + Integer.parseInt(label));
        }
        return IntStream.range(0, classes.names().size())
                .filter(k -> Event.normalise(classes.names().get(k)).equalsIgnoreCase(label))
                .mapToObj(k -> classes.codesOf(k).get(0))
                .findFirst()
                .orElse(label);
    }

    private Recording withoutRejected(Recording recording, Notices notices) {
        List<Event> events = recording.events();
        Set<Integer> rejected = new HashSet<>();
        Event mark = null;
        Predicate<Event> isMark = event -> rejectCodes.contains(Event.knownAs(event.code(), rejectCodes));
        // A mark goes before a cue of the same time.
        List<Integer> ordered = IntStream.range(0, events.size())
                .boxed()
                .sorted(Comparator.comparing(
                        events::get,
                        Comparator.comparingInt(Event::segment)
                                .thenComparingDouble(Event::onset)
                                .thenComparing(isMark.negate()::test)))
                .toList();
        for (int i : ordered) {
            Event event = events.get(i);
            if (isMark.test(event)) {
                mark = event;
            } else if (mark != null && isCue(event)) {
                if (mark.segment() == event.segment() && event.onset() - mark.onset() <= REJECTION_REACH_SECONDS) {
                    rejected.add(i);
                }
                mark = null;
            }
        }
        long trials = rejected.stream()
                .filter(i -> epoching.labelOf(events.get(i).code()).isPresent())
                .count();
        if (trials > 0) {
            notices.warn(Text.count(trials, "rejected trial") + " left out.");
        }
        return recording.withEvents(IntStream.range(0, events.size())
                .filter(i -> !rejected.contains(i))
                .mapToObj(events::get)
                .toList());
    }

    private boolean isUnlabelled(Event event) {
        return epoching.labelOf(event.code()).orElse(0) == Domain.UNLABELLED;
    }

    /** Also the cue of a class that the study leaves out, so that its mark or its label passes to no other. */
    private boolean isCue(Event event) {
        String code = Event.normalise(event.code());
        ClassCodes classes = epoching.classes();
        boolean counted =
                code.matches("[1-9]") && classes.codes().keySet().stream().allMatch(own -> own.matches("[1-9]"));
        return epoching.labelOf(code).orElse(Domain.REST) != Domain.REST
                || counted
                || (classes.areGdfCues() && ClassCodes.isGdfCue(code));
    }

    private static int[] positions(Recording recording, Predicate<Event> chosen) {
        return IntStream.range(0, recording.events().size())
                .filter(i -> chosen.test(recording.events().get(i)))
                .toArray();
    }
}
