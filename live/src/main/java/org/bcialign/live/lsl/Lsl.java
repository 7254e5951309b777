package org.bcialign.live.lsl;

import com.sun.jna.Pointer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.TextFiles;
import org.bcialign.formats.recording.xdf.StreamInfo.Channel;
import org.bcialign.spi.InputException;

/** The loaded liblsl. Any thread may use it. */
public final class Lsl {
    public static final String HOW_TO_INSTALL = LibraryLocator.HOW_TO_INSTALL;

    /** 1.13 added the uncertainty of a clock's correction. */
    private static final int OLDEST_VERSION = 113;

    private static final int MOST_STREAMS = 1024;

    private final CApi api;
    private final String place;
    private final int version;

    Lsl(CApi api, String place) {
        this.api = api;
        this.place = place;
        version = api.libraryVersion();
        if (version < OLDEST_VERSION) {
            throw new InputException("liblsl " + this + " is too old. Install 1.13 or later.");
        }
    }

    /** Also true of one that is there and cannot be used. */
    public static boolean isInstalled() {
        return LibraryLocator.file().isPresent() || LibraryLocator.ofSystem().isPresent();
    }

    public static Lsl load() {
        return LibraryLocator.file()
                .map(LibraryLocator::load)
                .or(LibraryLocator::ofSystem)
                .orElseThrow(() -> new InputException(
                        "liblsl, the library of Lab Streaming Layer, was not found. " + HOW_TO_INSTALL));
    }

    /** This computer's LSL clock, in seconds from some moment in the past. */
    public double now() {
        return api.localClock();
    }

    /** Asks the network for streams, and gives those that answer within so many seconds. */
    public InSight look(double seconds) {
        Pointer[] found = new Pointer[MOST_STREAMS];
        int count = api.resolveAll(found, found.length, seconds);
        return new InSight(this, Arrays.asList(found).subList(0, Math.max(0, count)));
    }

    /** The description that an outlet of this kind would give. */
    public Sighting describe(StreamKind kind) {
        return take(create(kind)).orElseThrow();
    }

    /** The same description with other names for the channels. */
    public Sighting withChannelNames(Sighting stream, List<String> names) {
        if (names.size() != stream.info().channels()) {
            throw new InputException("It has " + Text.count(stream.info().channels(), "channel")
                    + ", but --channels names " + names.size() + ". Name every channel, in the stream's order.");
        }
        List<Channel> old = stream.info().described();
        Pointer info = api.streaminfoFromXml(stream.xml());
        api.removeChildN(api.getDesc(info), "channels");
        describeChannels(
                info,
                IntStream.range(0, names.size())
                        .mapToObj(i -> i < old.size()
                                ? new Channel(
                                        names.get(i),
                                        old.get(i).unit(),
                                        old.get(i).type())
                                : new Channel(names.get(i), "", ""))
                        .toList());
        return take(info).orElseThrow();
    }

    /** Its release and its place. */
    @Override
    public String toString() {
        return version / 100 + "." + version % 100 + " from " + place;
    }

    CApi api() {
        return api;
    }

    /** Empty for a description that cannot be read, as somebody else's stream must not stop a session. */
    Optional<Sighting> read(Pointer info) {
        return Sighting.of(takeText(api.getXml(info)), api.getHostname(info), api.getSourceId(info), api.getUid(info));
    }

    /** Reads and frees a description. */
    Optional<Sighting> take(Pointer info) {
        try {
            return read(info);
        } finally {
            api.destroyStreaminfo(info);
        }
    }

    /** The caller frees the description. */
    Pointer create(StreamKind kind) {
        Pointer info = api.createStreaminfo(
                kind.name(),
                kind.type(),
                kind.channels().size(),
                kind.rate(),
                kind.format().code(),
                "");
        if (info == null) {
            throw new InputException("liblsl refused a stream called '" + kind.name() + "'. Give it another name.");
        }
        describeChannels(info, kind.channels());
        return info;
    }

    String takeText(Pointer text) {
        try {
            return TextFiles.decode(text.getByteArray(0, (int) text.indexOf(0, (byte) 0)));
        } finally {
            api.destroyString(text);
        }
    }

    private void describeChannels(Pointer info, List<Channel> described) {
        Pointer channels = api.appendChild(api.getDesc(info), "channels");
        for (Channel each : described) {
            Pointer channel = api.appendChild(channels, "channel");
            api.appendChildValue(channel, "label", each.label());
            api.appendChildValue(channel, "unit", each.unit());
            api.appendChildValue(channel, "type", each.type());
        }
    }
}
