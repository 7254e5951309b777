package org.bcialign.openvibe;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.bcialign.testing.HostCase;

/** Writes a scenario's XML. */
final class Scenario {
    static final String SIGNAL = "(0x5ba36127, 0x195feae1)";
    static final String STIMULATIONS = "(0x6f752dd0, 0x082a321e)";
    static final String MATRIX = "(0x544a003e, 0x6dcba5f6)";
    static final String TEXT = "(0x79a9edeb, 0x245d83fc)";
    static final String FILE = "(0x330306dd, 0x74a95f98)";
    static final String INTEGER = "(0x007deef9, 0x2f3e95c6)";
    static final String FLOAT = "(0x512a166f, 0x5c3ef83f)";
    static final String BOOLEAN = "(0x2cdb2f0b, 0x12f231ea)";
    static final String STIMULATION = "(0x2c132d6e, 0x44ab0d97)";
    static final String ALIGNMENT = "(0xbc1a1160, 0x00000010)";
    static final String XDAWN = "(0xbc1a1160, 0x00000020)";
    static final String DECODER = "(0xbc1a1160, 0x00000030)";
    static final String TRAINER = "(0xbc1a1160, 0x00000040)";

    private final List<Box> boxes = new ArrayList<>();
    private final StringBuilder links = new StringBuilder();
    private int identifiers;

    record Output(Box box, int index) {}

    final class Box {
        private final String identifier = nextIdentifier();
        private final String type;
        private final List<String> outputs;
        private final StringBuilder inputs = new StringBuilder();
        private final StringBuilder settings = new StringBuilder();
        private int inputCount;

        private Box(String type, List<String> outputs) {
            this.type = type;
            this.outputs = outputs;
            boxes.add(this);
        }

        Output out(int index) {
            return new Output(this, index);
        }

        Box in(Output source) {
            return in(source, source.box().outputs.get(source.index()));
        }

        Box in(Output source, String streamType) {
            inputs.append(port("Input", streamType));
            links.append(tag(
                    "Link",
                    tag("Identifier", nextIdentifier())
                            + tag(
                                    "Source",
                                    tag("BoxIdentifier", source.box().identifier)
                                            + tag("BoxOutputIndex", source.index()))
                            + tag("Target", tag("BoxIdentifier", identifier) + tag("BoxInputIndex", inputCount++))));
            return this;
        }

        Box set(String name, String settingType, Object value) {
            settings.append(tag(
                    "Setting",
                    tag("TypeIdentifier", settingType)
                            + tag("Name", name)
                            + tag("DefaultValue", "")
                            + tag("Value", value)
                            + tag("Modifiability", false)));
            return this;
        }

        private String xml() {
            return tag(
                    "Box",
                    tag("Identifier", identifier)
                            + tag("Name", "Box " + boxes.indexOf(this))
                            + tag("AlgorithmClassIdentifier", type)
                            + tag("Inputs", inputs)
                            + tag(
                                    "Outputs",
                                    outputs.stream()
                                            .map(each -> port("Output", each))
                                            .collect(Collectors.joining()))
                            + tag("Settings", settings));
        }
    }

    Box add(String type, String... outputs) {
        return new Box(type, List.of(outputs));
    }

    /** A box of ours, on the reader's signal and stimulations. */
    Box on(Box reader, String type, String... outputs) {
        return add(type, outputs).in(reader.out(0)).in(reader.out(1));
    }

    Box decoder(Box reader, Object model) {
        return on(reader, DECODER, STIMULATIONS, MATRIX, MATRIX).set("Model file", FILE, model);
    }

    /** The stock CSV File Reader. The scenario stops 2 s after its signal. */
    Box read(Path csv) {
        Box reader = add("(0x336a3d9a, 0x753f1ba4)", SIGNAL, STIMULATIONS).set("Filename", FILE, csv);
        add("(0x5f426dce, 0x08456e13)")
                .in(after(reader, 2, "OVTK_StimulationId_Label_00"))
                .set("Stimulation name", STIMULATION, "OVTK_StimulationId_Label_00")
                .set("Action to perform", "(0xcc14d8d6, 0xf27ecb73)", "Stop");
        return reader;
    }

    Output after(Box reader, int seconds, String stimulation) {
        return add("(0x24fcd292, 0x5c8f6aa8)", STIMULATIONS)
                .in(reader.out(0), MATRIX)
                .set("Timeout delay", INTEGER, seconds)
                .set("Output Stimulation", STIMULATION, stimulation)
                .out(0);
    }

    void write(Output stream, Path csv) {
        Box writer = add("(0x428375e8, 0x325f2db9)").in(stream);
        if (!stream.box().outputs.get(stream.index()).equals(STIMULATIONS)) {
            writer.inputs.append(port("Input", STIMULATIONS));
        }
        writer.set("Filename", FILE, csv)
                .set("Precision", INTEGER, 15)
                .set("Append data", BOOLEAN, false)
                .set("Only last matrix", BOOLEAN, false);
    }

    Path save(Path file) {
        HostCase.write(
                file,
                tag(
                        "OpenViBE-Scenario",
                        tag("FormatVersion", 2)
                                + tag("Creator", "bcialign")
                                + tag("CreatorVersion", "1")
                                + tag("Boxes", boxes.stream().map(Box::xml).collect(Collectors.joining()))
                                + tag("Links", links)));
        return file;
    }

    private String nextIdentifier() {
        return String.format(Locale.ROOT, "(0x00000001, 0x%08x)", ++identifiers);
    }

    private static String port(String kind, String type) {
        return tag(kind, tag("TypeIdentifier", type) + tag("Name", kind));
    }

    private static String tag(String name, Object content) {
        return "<" + name + ">" + content + "</" + name + ">\n";
    }
}
