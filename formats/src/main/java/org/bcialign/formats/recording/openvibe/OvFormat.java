package org.bcialign.formats.recording.openvibe;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.io.BinaryFile;
import org.bcialign.formats.io.FileErrors;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.formats.recording.RecordingFormat;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/** The files of OpenViBE's Generic Stream Writer: the first signal stream, with every stimulation stream. */
public final class OvFormat implements RecordingFormat {
    private static final long FILE_HEADER = 0xF59505AB3684C8D8L;
    private static final long STREAM_TYPE = 0x732EC1D1FE904087L;
    private static final long CHUNK = 0x2E60AD1887A29BDFL;
    private static final long CHUNK_STREAM = 0x30A56D8AB9C12238L;
    private static final long CHUNK_START = 0x093E6A0AC5A9467BL;
    private static final long CHUNK_CONTENT = 0x8D4B0BE87051265CL;

    private static final long SIGNAL_STREAM = 0x5BA36127195FEAE1L;
    private static final long STIMULATION_STREAM = 0x6F752DD0082A321EL;

    private static final long HEADER = 0x002B395F108ADFAEL;
    private static final long HEADER_SIGNAL = 0x007855DE3748D375L;
    private static final long SAMPLING = 0x00141C430C37006BL;
    private static final long HEADER_MATRIX = 0x0072F5607ED2CBEDL;
    private static final long DIMENSION = 0x0000E3C03A7D5141L;
    private static final long DIMENSION_SIZE = 0x001302F736D8438AL;
    private static final long DIMENSION_LABEL = 0x00153E40190227E0L;

    private static final long BUFFER = 0x00CF210102375310L;
    private static final long BUFFER_MATRIX = 0x0012066308FBC165L;
    private static final long RAW_VALUES = 0x00B18C10427D098CL;
    private static final long BUFFER_STIMULATIONS = 0x006DEABE7FC05A20L;
    private static final long STIMULATION = 0x0016EAC629FBCAA1L;
    private static final long STIMULATION_CODE = 0x006FA5DB4BAC31E9L;
    private static final long STIMULATION_DATE = 0x00B866D814DA5374L;

    @Override
    public String name() {
        return "OpenViBE";
    }

    @Override
    public boolean recognises(String head, Path file) {
        return (head.startsWith("\u001aEß£") && head.contains("OpenViBE_Stream_File"))
                || head.startsWith("\0@õ\u0095\u0005«6");
    }

    @Override
    public Recording read(Path file, ReadOptions reading, Notices notices) throws IOException {
        Streams streams = new Streams();
        try (BinaryFile in = new BinaryFile(file)) {
            long position = 0;
            while (position < in.size()) {
                ByteBuffer prefix =
                        in.read(position, Math.min(Element.MAX_PREFIX_BYTES, in.size() - position), "stream");
                Optional<Long> id = Element.number(prefix);
                long size = id.flatMap(present -> Element.number(prefix)).orElse(-1L);
                position += prefix.position();
                if (size < 0 || size > in.size() - position) {
                    notices.warn("The file is cut short or damaged. The whole blocks before that place were read.");
                    break;
                }
                streams.add(new Element(id.orElseThrow(), in.read(position, size, "stream")));
                position += size;
            }
        }
        if (streams.types.stream().filter(type -> type == SIGNAL_STREAM).count() > 1) {
            notices.warn("It holds several signal streams. The first was read.");
        }
        if (streams.signal == null) {
            throw new InputException("It holds no signal stream. Record one with the Generic Stream Writer.");
        }
        return streams.signal.recording(file.toString(), streams.events, notices);
    }

    private static final class Streams {
        private final List<Event> events = new ArrayList<>();
        private List<Long> types = List.of();
        private ChunkedSignal signal;

        void add(Element node) {
            if (node.id() == FILE_HEADER) {
                types = node.children(STREAM_TYPE).stream()
                        .map(Element::integer)
                        .toList();
            } else if (node.id() == CHUNK) {
                long stream = node.child(CHUNK_STREAM).integer();
                if (stream < 0 || stream >= types.size()) {
                    throw Element.damaged();
                }
                Element content = node.child(CHUNK_CONTENT);
                if (stream == types.indexOf(SIGNAL_STREAM)) {
                    content.children(HEADER).forEach(this::startSignal);
                    content.children(BUFFER)
                            .forEach(buffer ->
                                    addSamples(buffer, node.child(CHUNK_START).seconds()));
                } else if (types.get((int) stream) == STIMULATION_STREAM) {
                    content.children(BUFFER).forEach(this::addStimulations);
                }
            }
        }

        private void startSignal(Element header) {
            List<Element> dimensions = header.child(HEADER_MATRIX).children(DIMENSION);
            long rate = header.child(HEADER_SIGNAL, SAMPLING).integer();
            if (signal != null || dimensions.size() != 2) {
                throw Element.damaged();
            }
            if (rate <= 0) {
                throw FileErrors.damagedHeader("sampling rate", rate);
            }
            long channels = dimensions.get(0).child(DIMENSION_SIZE).integer();
            Limits.requireRoom(channels, 0);
            List<String> labels = dimensions.get(0).children(DIMENSION_LABEL).stream()
                    .map(Element::text)
                    .toList();
            signal = new ChunkedSignal(ChannelNames.orNumbered(labels, (int) channels), (double) rate);
        }

        private void addSamples(Element buffer, double start) {
            ByteBuffer values = buffer.child(BUFFER_MATRIX, RAW_VALUES).content();
            if (signal == null || values.limit() % (signal.channels() * Double.BYTES) != 0) {
                throw Element.damaged();
            }
            double[] sample = new double[signal.channels()];
            int samples = values.limit() / sample.length / Double.BYTES;
            signal.startChunk(start);
            for (int i = 0; i < samples; i++) {
                for (int channel = 0; channel < sample.length; channel++) {
                    sample[channel] = values.getDouble((channel * samples + i) * Double.BYTES);
                }
                signal.add(sample);
            }
        }

        private void addStimulations(Element buffer) {
            for (Element stimulation : buffer.child(BUFFER_STIMULATIONS).children(STIMULATION)) {
                Limits.requireEvents(events.size());
                events.add(new Event(
                        Long.toUnsignedString(
                                stimulation.child(STIMULATION_CODE).integer()),
                        0,
                        stimulation.child(STIMULATION_DATE).seconds()));
            }
        }
    }
}
