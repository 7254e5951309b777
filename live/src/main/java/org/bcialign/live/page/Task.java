package org.bcialign.live.page;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.ClassCodes;
import org.bcialign.core.epoch.Epoching;
import org.bcialign.core.epoch.Preprocessing;
import org.bcialign.core.signal.Event;
import org.bcialign.proto.service.SessionSettings;
import org.bcialign.proto.service.SpellerSettings;

/**
 * What the page shows of a session, and asks of the participant when no other program does.
 *
 * <p>The page sends the model's own event codes, so its recording fits the model and the lab's earlier recordings.
 *
 * @param model the pipeline, or a built-in model's name
 * @param cells a speller's letters, row by row; else empty
 */
public record Task(String model, Preprocessing preprocessing, SessionSettings settings, List<String> cells) {
    /** The code of a flash whose class is unknown, as the person spells freely. */
    public static final String FLASH = "flash";

    boolean knows(String code) {
        return classCodes().contains(code)
                || (settings.hasSpeller() && (code.equals(FLASH) || code.equals(Event.SEQUENCE)))
                || epoching().rest().filter(rest -> rest.code().equals(code)).isPresent();
    }

    /** The highest number that a flash can have. */
    int stimuli() {
        SpellerSettings grid = settings.getSpeller();
        return grid.getSingleCells() ? grid.getRows() * grid.getColumns() : grid.getRows() + grid.getColumns();
    }

    Map<String, ?> message() {
        Map<String, Object> message = new HashMap<>();
        message.put("model", model);
        message.put("classes", preprocessing.classes());
        message.put("codes", classCodes());
        message.put("frequencies", preprocessing.paradigm().frequencies());
        message.put("evoked", preprocessing.paradigm().isEvoked());
        message.put("sliding", settings.getStep() > 0);
        epoching().window().ifPresent(window -> message.put("windowEnd", window.end()));
        epoching()
                .rest()
                .ifPresent(rest -> message.put(
                        "rest", Map.of("code", rest.code(), "end", rest.window().end())));
        if (settings.hasSpeller()) {
            message.put("grid", grid());
        }
        return message;
    }

    private Map<String, ?> grid() {
        SpellerSettings grid = settings.getSpeller();
        int nontarget = ClassCodes.nontarget(preprocessing.classes());
        return Map.of(
                "rows", grid.getRows(),
                "columns", grid.getColumns(),
                "singleCells", grid.getSingleCells(),
                "sequences", grid.getSequences(),
                "cells", cells,
                "codes",
                        Map.of(
                                "letter",
                                Event.SEQUENCE,
                                "flash",
                                FLASH,
                                "target",
                                classCodes().get(nontarget == 0 ? 1 : 0),
                                "nontarget",
                                classCodes().get(nontarget)));
    }

    /** For each class its own name if that is among its codes, since a word explains itself in a recording. */
    private List<String> classCodes() {
        ClassCodes classes = epoching().classes();
        return IntStream.range(0, classes.names().size())
                .mapToObj(label -> {
                    List<String> codes = classes.codesOf(label);
                    String name = classes.names().get(label);
                    return codes.isEmpty() || codes.contains(name) ? name : codes.get(0);
                })
                .toList();
    }

    private Epoching epoching() {
        return preprocessing.epoching();
    }
}
