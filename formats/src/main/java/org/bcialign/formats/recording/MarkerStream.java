package org.bcialign.formats.recording;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bcialign.core.signal.Event;
import org.bcialign.core.util.Text;

/**
 * Turns the samples of one marker stream into events, one sample at a time, for a file or a running stream.
 *
 * <p>The channels of a sample are joined with a slash, as in {@code cue/left}. In a speller's stream, the channel
 * labelled {@code stimulus} holds the row or column that flashed, and is no part of the code.
 */
public final class MarkerStream {
    /** The label of the channel that holds {@link Event#stimulus}. */
    public static final String STIMULUS = "stimulus";

    private static final JsonFactory JSON = new JsonFactory();
    private static final List<String> NAMING_FIELDS = List.of("event", "marker", "name", "label", "class");

    private final double rate;
    private final int stimulusChannel;
    private final Set<String> known;
    private List<String> held = List.of();
    private double last = Double.NaN;

    /** By how many the samples that kept the stated pace outnumber those that came after a silence. */
    private long steady;

    /**
     * @param rate as the stream states it; 0 if it is irregular
     * @param labels those of its channels, as far as it has any
     * @param known the normalised codes that the study or the model names
     */
    public MarkerStream(double rate, List<String> labels, Set<String> known) {
        stimulusChannel = labels.indexOf(STIMULUS);
        this.rate = rate;
        this.known = known;
    }

    /** For a stream of numbers. */
    public Optional<Event> add(double time, double... channels) {
        return add(
                time,
                Arrays.stream(channels)
                        .mapToObj(value -> Double.isFinite(value) ? Text.number(value) : "")
                        .toList());
    }

    /** The event that a sample starts, if any, with the sample's time as its onset. */
    public Optional<Event> add(double time, List<String> channels) {
        if (!startsEvent(time, channels)) {
            return Optional.empty();
        }
        boolean flash = stimulusChannel > 0
                && stimulusChannel < channels.size()
                && channels.get(stimulusChannel).matches("\\d{0,6}");
        String code = IntStream.range(0, channels.size())
                .filter(i ->
                        !(flash && i == stimulusChannel) && !channels.get(i).isEmpty())
                .mapToObj(i -> labelOf(channels.get(i)))
                .collect(Collectors.joining("/"));
        // A study may name the first channel alone.
        boolean firstAlone = channels.size() > 1 && !isKnown(code) && isKnown(channels.get(0));
        int stimulus = flash ? Integer.parseInt("0" + channels.get(stimulusChannel)) : 0;
        return code.isEmpty()
                ? Optional.empty()
                : Optional.of(new Event(firstAlone ? channels.get(0) : code, 0, time, stimulus));
    }

    /**
     * A regular stream holds a code for many samples, and 0 between codes. But many streams state a rate and yet send
     * only at each cue, so that goes only for samples that keep the pace.
     */
    private boolean startsEvent(double time, List<String> channels) {
        boolean paced = rate > 0 && time - last < 1.5 / rate;
        boolean regular = paced || steady > 2;
        boolean zero = rate > 0 && channels.stream().allMatch(part -> part.isEmpty() || part.equals("0"));
        boolean starts = zero ? !regular && known.contains("0") : !(regular && channels.equals(held));
        steady += paced ? 1 : -1;
        held = List.copyOf(channels);
        last = time;
        return starts;
    }

    /** Of a JSON object, whose other fields differ from trial to trial, only the name counts, unless the study has more. */
    private String labelOf(String text) {
        if (!text.startsWith("{") || isKnown(text)) {
            return text;
        }
        Map<String, String> fields = new HashMap<>();
        try (JsonParser json = JSON.createParser(text)) {
            json.nextToken();
            for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
                json.nextToken();
                fields.put(field.toLowerCase(Locale.ROOT), json.getValueAsString(""));
                json.skipChildren();
            }
        } catch (IOException notJson) {
            return text;
        }
        String label = NAMING_FIELDS.stream()
                .map(field -> fields.getOrDefault(field, ""))
                .filter(value -> !value.isEmpty())
                .collect(Collectors.joining("/"));
        return label.isEmpty() ? text : label;
    }

    private boolean isKnown(String code) {
        return known.stream().anyMatch(Event.knownAs(code, known)::equalsIgnoreCase);
    }
}
