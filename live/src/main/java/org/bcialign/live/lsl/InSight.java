package org.bcialign.live.lsl;

import com.sun.jna.Pointer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The streams that answered one look. It holds liblsl's own descriptions, as only those know a source's address. */
public final class InSight implements AutoCloseable {
    private final Lsl lsl;
    private final List<Pointer> descriptions;
    private final Map<Sighting, Pointer> readable = new HashMap<>();

    InSight(Lsl lsl, List<Pointer> descriptions) {
        this.lsl = lsl;
        this.descriptions = descriptions;
        descriptions.forEach(info -> lsl.read(info).ifPresent(stream -> readable.put(stream, info)));
    }

    /** By name. */
    public List<Sighting> streams() {
        return readable.keySet().stream()
                .sorted(Comparator.comparing(Sighting::toString))
                .toList();
    }

    /** To one of these streams. The inlet outlasts this look. */
    public Inlet connect(Sighting stream) throws StreamLostException {
        return new Inlet(lsl, readable.get(stream), stream.info().channels());
    }

    @Override
    public void close() {
        descriptions.forEach(lsl.api()::destroyStreaminfo);
    }
}
