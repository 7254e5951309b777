package org.bcialign.formats.export;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.epoch.ClassCodes;
import org.bcialign.core.paradigm.Paradigm;
import org.bcialign.core.signal.Event;
import org.bcialign.core.util.Text;
import org.bcialign.formats.recording.openvibe.Stimulations;
import org.bcialign.spi.InputException;

/** What an event tells a host, as OpenViBE's stimulation code. BCI2000's states follow from that. */
public record HostStimulation(long stimulation) {
    static final HostStimulation TARGET = new HostStimulation(Stimulations.TARGET);
    static final HostStimulation NONTARGET = new HostStimulation(Stimulations.NONTARGET);
    static final HostStimulation SEQUENCE = new HostStimulation(Stimulations.TRIAL_START);

    /** GDF has codes for this many classes of cue. */
    private static final int CUES = 12;

    private static final Map<String, HostStimulation> NAMED = Map.of(
            "left",
            cue(1),
            "right",
            cue(2),
            "foot",
            cue(3),
            "tongue",
            cue(4),
            Event.TARGET,
            TARGET,
            Event.NONTARGET,
            NONTARGET,
            Event.SEQUENCE,
            SEQUENCE);

    /** From a word such as left or target, TargetCode=N, or a stimulation code. */
    public static HostStimulation parse(String text) {
        return find(text)
                .orElseThrow(() -> new InputException("'" + text + "' means nothing to a host. Give a stimulation code"
                        + " such as 769 or 0x301, or one of "
                        + Text.list(NAMED.keySet().stream().sorted().toList()) + "."));
    }

    /** By the codes of a study's classes. */
    public static Map<String, HostStimulation> ofClasses(Paradigm paradigm, ClassCodes classes) {
        if (classes.names().size() > CUES) {
            throw new InputException(
                    "The hosts have cues for " + CUES + " classes. Give each code with --map instead.");
        }
        List<HostStimulation> perClass = perClass(paradigm, classes);
        Map<String, HostStimulation> meanings = new HashMap<>();
        classes.codes().forEach((code, label) -> meanings.put(code, perClass.get(label)));
        return meanings;
    }

    /** Flashes for ERP. Else the cues that the codes are, or that the names tell, or 1, 2 and so on. */
    public static List<HostStimulation> perClass(Paradigm paradigm, ClassCodes classes) {
        List<String> names = classes.names();
        if (paradigm.isEvoked()) {
            return each(names, k -> k == ClassCodes.nontarget(names) ? NONTARGET : TARGET);
        }
        return Stream.of(
                        each(
                                names,
                                k -> classes.codesOf(k).stream()
                                        .findFirst()
                                        .flatMap(HostStimulation::find)
                                        .orElse(NONTARGET)),
                        each(names, k -> limbIn(names.get(k))))
                .filter(cues -> cues.stream()
                                .filter(cue -> cue.targetCode() > 0)
                                .distinct()
                                .count()
                        == names.size())
                .findFirst()
                .orElseGet(() -> each(names, k -> cue(k + 1)));
    }

    private static List<HostStimulation> each(List<String> names, IntFunction<HostStimulation> meaning) {
        return IntStream.range(0, names.size()).mapToObj(meaning).toList();
    }

    private static HostStimulation limbIn(String name) {
        return Stream.of(name.toLowerCase(Locale.ROOT).replace("feet", "foot").split("\\P{L}+", -1))
                .filter(NAMED::containsKey)
                .map(NAMED::get)
                .findFirst()
                .orElse(NONTARGET);
    }

    /** A flash of unknown class plays as a non-target, as in a host's own free spelling. */
    static Optional<HostStimulation> of(Event event) {
        return event.code().isEmpty() && event.stimulus() > 0 ? Optional.of(NONTARGET) : find(event.code());
    }

    boolean isFlash() {
        return equals(TARGET) || equals(NONTARGET);
    }

    /** From 1; 0 if this is no cue. */
    int targetCode() {
        long number = stimulation - Stimulations.LEFT + 1;
        return number >= 1 && number <= CUES ? (int) number : 0;
    }

    private static HostStimulation cue(int number) {
        return new HostStimulation(Stimulations.LEFT + number - 1L);
    }

    private static Optional<HostStimulation> find(String text) {
        String code = Event.normalise(text).toLowerCase(Locale.ROOT);
        if (code.matches("targetcode=([1-9]|1[0-2])")) {
            return Optional.of(cue(Integer.parseInt(code.substring(code.indexOf('=') + 1))));
        }
        return code.matches("(event=)?\\d{1,9}")
                ? Optional.of(new HostStimulation(Long.parseLong(code.replace("event=", ""))))
                : Optional.ofNullable(NAMED.get(code));
    }
}
