package org.bcialign.formats.recording.xdf;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Units;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.FileErrors;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.io.SampleType;
import org.bcialign.formats.recording.MarkerStream;
import org.bcialign.formats.recording.Triggers;
import org.bcialign.spi.InputException;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * The XML header of one stream of Lab Streaming Layer, running or in an XDF file.
 *
 * @param rate as its source stated it; 0 for an irregular stream
 * @param numbers empty for a stream of strings
 * @param described as many channels as the header describes
 */
public record StreamInfo(
        String name, String type, int channels, double rate, Optional<SampleType> numbers, List<Channel> described) {
    private static final Map<String, SampleType> FORMATS = Map.of(
            "int8", SampleType.INT8,
            "int16", SampleType.INT16,
            "int32", SampleType.INT32,
            "int64", SampleType.INT64,
            "float32", SampleType.FLOAT32,
            "double64", SampleType.FLOAT64);
    private static final String MARKS = "(?i).*(marker|trig|stim|event).*";

    /** What bcialign itself publishes, so that a decision never becomes a cue. */
    private static final String OUTPUTS = "(?i)decisions|probabilities|letters";

    /** As the header describes it; any part may be empty. */
    public record Channel(String label, String unit, String type) {
        boolean isTrigger() {
            return type.matches(MARKS) || label.matches("(?i)(status|trig(ger)?|markers?)\\d?");
        }
    }

    public static StreamInfo parse(String xml) throws IOException {
        Node info = root(xml);
        String format = text(info, "channel_format").toLowerCase(Locale.ROOT);
        if (!format.equals("string") && !FORMATS.containsKey(format)) {
            throw FileErrors.damagedHeader("channel_format", format);
        }
        int channels = (int) number(info, "channel_count");
        if (channels < 0) {
            throw FileErrors.damagedHeader("channel_count", channels);
        }
        List<Channel> described = children(info, "desc").stream()
                .flatMap(desc -> children(desc, "channels").stream())
                .flatMap(list -> children(list, "channel").stream())
                .limit(channels)
                .map(channel -> new Channel(text(channel, "label"), text(channel, "unit"), text(channel, "type")))
                .toList();
        return new StreamInfo(
                text(info, "name"),
                text(info, "type"),
                channels,
                number(info, "nominal_srate"),
                Optional.ofNullable(FORMATS.get(format)),
                described);
    }

    public boolean isSignal() {
        return numbers.isPresent() && rate > 0 && !type.matches(MARKS) && !type.matches(OUTPUTS);
    }

    public boolean isMarkers() {
        return channels > 0
                && !type.matches(OUTPUTS)
                && (numbers.isEmpty() || type.matches(MARKS) || (rate == 0 && channels == 1));
    }

    /** A reader of its samples as markers, for a study or a model that names these codes. */
    public MarkerStream markers(Set<String> known) {
        return new MarkerStream(rate, described.stream().map(Channel::label).toList(), known);
    }

    /** One for each channel, which is its number if the header has none. */
    public List<String> names() {
        return ChannelNames.orNumbered(described.stream().map(Channel::label).toList(), channels);
    }

    /** Whether the header says that a channel holds codes. */
    public boolean isTrigger(int channel) {
        return channel < described.size() && described.get(channel).isTrigger();
    }

    /** The factor that brings a channel to microvolts, by its stated unit. */
    public double gain(int channel) {
        return channel < described.size() && !isTrigger(channel)
                ? Units.microvoltsPer(described.get(channel).unit())
                : 1;
    }

    /** As {@link Recording#setAside}. */
    public Map<String, String> setAside() {
        List<String> names = names();
        Map<String, String> types = new HashMap<>(Units.otherThanVoltage(
                names, described.stream().map(Channel::unit).toList()));
        for (int row = 0; row < described.size(); row++) {
            if (isTrigger(row) || !ChannelNames.isEeg(described.get(row).type())) {
                types.put(
                        names.get(row),
                        isTrigger(row) ? Triggers.TYPE : described.get(row).type());
            }
        }
        return types;
    }

    private static Node root(String xml) throws IOException {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setAttribute("jdk.xml.maxElementDepth", Integer.toString(Limits.NESTING));
            DocumentBuilder builder = factory.newDocumentBuilder();
            // Without a handler, the parser also prints its errors.
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(new InputSource(new StringReader(xml.trim()))).getDocumentElement();
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        } catch (SAXException e) {
            throw new InputException(
                    "A stream's header is not XML that can be read (" + e.getMessage() + "). Copy the file again.", e);
        }
    }

    private static List<Node> children(Node parent, String name) {
        List<Node> children = new ArrayList<>();
        for (Node child = parent.getFirstChild(); child != null; child = child.getNextSibling()) {
            if (child.getNodeName().equals(name)) {
                children.add(child);
            }
        }
        return children;
    }

    private static String text(Node parent, String name) {
        return children(parent, name).stream()
                .map(node -> node.getTextContent().strip())
                .findFirst()
                .orElse("");
    }

    private static double number(Node parent, String name) {
        return Text.parseNumber(text(parent, name).replace(',', '.'))
                .orElseThrow(() -> FileErrors.damagedHeader(name, text(parent, name)));
    }
}
