package org.bcialign.formats.recording;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.io.Section;
import org.bcialign.formats.io.Setting;

/** The keys of a study file that say how to read a recording. A model keeps them, to read a new person's files alike. */
public record ReadOptions(Map<String, Setting> settings) {
    public static final List<String> KEYS = List.of("mat", "csv", "stream", "event-column", "rate", "channel-names");
    public static final ReadOptions DEFAULT = new ReadOptions(Map.of());

    public static ReadOptions of(Section study) {
        Map<String, Setting> settings = new LinkedHashMap<>(study.entries());
        settings.keySet().retainAll(KEYS);
        return new ReadOptions(settings);
    }

    public static ReadOptions parse(String yaml) {
        return yaml.isEmpty() ? DEFAULT : of(Setting.parse(yaml).section(KEYS));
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
