package org.bcialign.matlab;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Cue;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.live.LiveOutput;
import org.bcialign.core.live.Speller;
import org.bcialign.core.live.Spelling;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.speller.Cell;
import org.bcialign.formats.Recordings;
import org.bcialign.formats.matfile.MatArray;
import org.bcialign.formats.matfile.MatNode;
import org.bcialign.formats.matfile.MatWriter;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.proto.service.HostSettings;
import org.bcialign.proto.service.SessionSettings;
import org.bcialign.proto.service.SpellerSettings;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.workflow.live.Engine;
import org.bcialign.workflow.live.Replay;
import org.bcialign.workflow.live.SessionSetup;

/** Spelling, of recordings or of one trial per flash. */
final class SpellerCalls {
    private static final int CHUNK = 1024;

    private SpellerCalls() {}

    static MatWriter spell(Request request) {
        NewPerson person = NewPerson.of(request);
        SpellerSettings speller = SpellerSettings.newBuilder()
                .setRows(request.integer("rows", 0, 0))
                .setColumns(request.integer("columns", 0, 0))
                .setSingleCells(request.flag("single_cells", false))
                .setConfidence(request.find("confidence").map(MatNode::number).orElse(0.0))
                .setSequences(request.integer("sequences", 0, 0))
                .build();
        List<Spelling.Letter> letters =
                person.files().isEmpty() ? ofTrials(person, speller, request) : ofFiles(person, speller, request);
        if (letters.isEmpty()) {
            request.notices()
                    .warn(
                            "No letter was spelt, as none had one whole sequence of flashes. Check the grid, and which events are flashes.");
        }
        return new MatWriter()
                .add(
                        "letters",
                        new MatWriter()
                                .add(
                                        "row",
                                        column(letters, letter -> letter.first().row()))
                                .add(
                                        "column",
                                        column(letters, letter -> letter.first().column()))
                                .add(
                                        "corrected_row",
                                        column(
                                                letters,
                                                letter -> letter.corrected().row()))
                                .add(
                                        "corrected_column",
                                        column(
                                                letters,
                                                letter -> letter.corrected().column()))
                                .add("confidence", column(letters, Spelling.Letter::confidence))
                                .add("sequences", column(letters, Spelling.Letter::sequences)));
    }

    private static List<Spelling.Letter> ofFiles(NewPerson person, SpellerSettings speller, Request request) {
        ReadOptions reading = ReadOptions.of(person.model());
        Recording first = Recordings.read(person.files().get(0), reading, request.notices());
        SessionSettings settings = SessionSettings.newBuilder()
                .addAllCueCodes(request.texts("events"))
                .setSpeller(
                        first.eventCounts().containsKey(Event.SEQUENCE)
                                ? speller.toBuilder()
                                        .addLetterCodes(Event.SEQUENCE)
                                        .build()
                                : speller)
                .build();
        try (Engine engine = Engine.of(HostSettings.getDefaultInstance());
                Replay replay =
                        new Replay(engine, SessionSetup.of(settings).with(person.model()), CHUNK, request.notices())) {
            replay.play(first);
            person.files().stream()
                    .skip(1)
                    .forEach(file -> replay.play(Recordings.read(file, reading, request.notices())));
            List<LiveOutput.Selection> selections = replay.selections();
            List<Cell> corrected = LiveOutput.corrected(selections);
            return IntStream.range(0, selections.size())
                    .mapToObj(i -> new Spelling.Letter(
                            i + 1,
                            selections.get(i).cell(),
                            corrected.get(i),
                            selections.get(i).confidence(),
                            selections.get(i).sequences()))
                    .toList();
        }
    }

    private static List<Spelling.Letter> ofTrials(NewPerson person, SpellerSettings speller, Request request) {
        Epochs flashes = person.epochs();
        if (!flashes.absent().isEmpty()) {
            throw new InputException(
                    "Spelling from an array needs every channel of the model. Pass them all, or name a recording.");
        }
        int count = flashes.cues().size();
        int[] stimuli = perFlash(request, "stimuli", count);
        List<Cue> cues = IntStream.range(0, count)
                .mapToObj(i -> new Cue("", i + 1, flashes.cues().get(i).onset(), Domain.UNLABELLED, stimuli[i]))
                .toList();
        return Spelling.of(
                        person.model().pipeline(),
                        person.model().preprocessing().classes(),
                        new Epochs(flashes.subject(), flashes.session(), cues, flashes.data(), flashes.rounded()),
                        perFlash(request, "letter", count),
                        new Speller.Grid(
                                speller.getRows(),
                                speller.getColumns(),
                                speller.getSingleCells(),
                                speller.getConfidence(),
                                speller.getSequences(),
                                List.of(Event.SEQUENCE)),
                        request.notices())
                .letters();
    }

    private static int[] perFlash(Request request, String name, int flashes) {
        if (request.find(name).filter(given -> given.size() == flashes).isEmpty()) {
            throw new InputException("'" + name + "' must have one number for each of the " + flashes
                    + " flashes. See help bcialign.spell.");
        }
        return request.counts(name).stream().mapToInt(Integer::intValue).toArray();
    }

    private static MatArray column(List<Spelling.Letter> letters, ToDoubleFunction<Spelling.Letter> value) {
        return MatArray.column(letters.stream().mapToDouble(value).toArray());
    }
}
