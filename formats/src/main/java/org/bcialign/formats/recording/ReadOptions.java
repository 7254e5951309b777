package org.bcialign.formats.recording;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.bcialign.core.epoch.Epoching;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.io.Section;
import org.bcialign.formats.io.Setting;

/**
 * How to read a recording.
 *
 * @param settings those keys of a study file. A model keeps them, to read a new person's files alike.
 * @param codes the normalised event codes that the study names, which settle what a file leaves open
 */
public record ReadOptions(Map<String, Setting> settings, Set<String> codes) {
    public static final List<String> KEYS =
            List.of("mat", "csv", "stream", "event-column", "trigger", "rate", "channel-names");
    public static final ReadOptions DEFAULT = new ReadOptions(Map.of(), Set.of());

    private static final List<String> TRIGGER_KEYS = List.of("channel", "mask");

    public static ReadOptions of(Section study) {
        Map<String, Setting> settings = new LinkedHashMap<>(study.entries());
        settings.keySet().retainAll(KEYS);
        return new ReadOptions(settings, Set.of());
    }

    /** As the model's own study read its files. */
    public static ReadOptions of(TrainedModel model) {
        return parse(model.reading()).forCodesOf(model.preprocessing().epoching());
    }

    public static ReadOptions parse(String yaml) {
        return yaml.isEmpty() ? DEFAULT : of(Setting.parse(yaml).section(KEYS));
    }

    public ReadOptions forCodesOf(Epoching epoching) {
        Set<String> named = new TreeSet<>(epoching.classes().codes().keySet());
        named.addAll(epoching.unlabelled());
        epoching.rest().ifPresent(rest -> named.add(rest.code()));
        return withCodes(named);
    }

    public ReadOptions with(String key, String value) {
        Map<String, Setting> all = new LinkedHashMap<>(settings);
        all.put(key, Setting.parse(Setting.quote(value)));
        return new ReadOptions(all, codes);
    }

    public ReadOptions withCodes(Set<String> named) {
        return new ReadOptions(settings, named);
    }

    /** From {@code trigger: NAME} or {@code trigger: {channel: NAME}}. */
    public Optional<String> triggerChannel() {
        return find("trigger")
                .flatMap(trigger ->
                        trigger.isMap() ? trigger.section(TRIGGER_KEYS).find("channel") : Optional.of(trigger))
                .map(Setting::text);
    }

    /** The bits of a trigger channel that hold the code. */
    public Optional<Long> triggerMask() {
        return find("trigger")
                .filter(Setting::isMap)
                .flatMap(trigger -> trigger.section(TRIGGER_KEYS).find("mask"))
                .map(mask -> {
                    String number = Event.normalise(mask.text());
                    if (!number.matches("[1-9]\\d{0,9}")) {
                        throw mask.error("Give the bits to keep as a whole number above 0, such as 255 or 0xFF.");
                    }
                    return Long.parseLong(number);
                });
    }

    public Optional<Setting> find(String key) {
        return Optional.ofNullable(settings.get(key));
    }

    public String toYaml() {
        return Setting.toYaml(settings);
    }

    /** Supplies the rate and the channel names where the file has none. What the file says itself stands. */
    public Recording complete(Recording recording) {
        boolean unnamed = ChannelNames.isUnnamed(recording.channels());
        return new Recording(
                recording.name(),
                ChannelNames.distinct(find("channel-names")
                        .filter(names -> unnamed)
                        .map(Setting::texts)
                        .orElse(recording.channels())),
                Double.isNaN(recording.rate())
                        ? find("rate").map(Setting::positive).orElse(Double.NaN)
                        : recording.rate(),
                recording.layout(),
                recording.segments(),
                recording.events(),
                recording.setAside());
    }
}
