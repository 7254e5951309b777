package org.bcialign.cli.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.util.Text;
import org.bcialign.formats.export.FilterExport;
import org.bcialign.formats.export.ModelMat;
import org.bcialign.formats.io.Outputs;
import org.bcialign.spi.InputException;
import org.bcialign.workflow.ModelSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = "Writes a model for MATLAB, or its spatial filters for OpenViBE or BCI2000.",
        footer = "%nExample: bcialign export hands.model --to openvibe --person run1.edf")
final class ExportCommand extends BaseCommand {
    private static final Map<String, String> ENDINGS =
            new TreeMap<>(Map.of("matlab", ".mat", "openvibe", ".txt", "bci2000", ".prm"));

    @Parameters(paramLabel = "MODEL", description = DecodeCommand.MODEL_HELP)
    String modelName;

    @Option(
            names = "--to",
            paramLabel = "PROGRAM",
            required = true,
            description = {
                "matlab: a MAT-file with the struct that bcialign.train gives.",
                "openvibe, bci2000: a file for the stock Spatial Filter."
            })
    String program;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "The file to write. Default: the model's name with .mat, .txt or .prm added.")
    Path out;

    @Option(
            names = "--person",
            paramLabel = "FILE",
            description =
                    "A recording whose alignment is built into the filters, and to which a built-in model is fitted. May be repeated.")
    List<Path> person = new ArrayList<>();

    @Option(
            names = "--event",
            paramLabel = "CODE",
            description = "In that recording, an event that starts a trial of unknown class. May be repeated.")
    List<String> cueCodes = new ArrayList<>();

    @Override
    void run() {
        if (!ENDINGS.containsKey(program)) {
            throw new InputException(Text.unknown("program", program, ENDINGS.keySet()));
        }
        boolean matlab = program.equals("matlab");
        ModelSource source = ModelSource.named(modelName);
        boolean builtIn = source.trained().isEmpty();
        if (builtIn && (person.isEmpty() || out == null)) {
            throw new InputException(
                    source.title() + " has no channels and no file of its own. Give --person FILE, a recording"
                            + " to fit it to, and --out FILE. MATLAB and the hosts' decoders also take its name as it is.");
        }
        if ((matlab && !builtIn && !person.isEmpty()) || (!cueCodes.isEmpty() && (matlab || person.isEmpty()))) {
            throw new InputException("--event needs --person, and both are for openvibe and bci2000. Leave them out.");
        }
        TrainedModel model = source.trained().orElseGet(() -> source.fittedToFiles(person, notices));
        Path file = out == null ? Path.of(modelName + ENDINGS.get(program)) : out;
        Outputs.requireWritable(
                file, Stream.concat(source.files().stream(), person.stream()).toList());
        if (matlab) {
            Outputs.writeOne(file, ModelMat.of(model));
            print("Exported " + model.pipeline().text() + " to " + file + ".");
        } else {
            exportFilters(model, file);
        }
    }

    private void exportFilters(TrainedModel model, Path file) {
        FilterExport filters =
                person.isEmpty() ? FilterExport.of(model, notices) : FilterExport.of(model, person, cueCodes, notices);
        boolean openVibe = program.equals("openvibe");
        Outputs.writeOne(file, openVibe ? filters.forOpenVibe() : filters.forBci2000());
        print("Exported " + Text.count(filters.weights().rows(), "spatial filter") + " to " + file + ".");
        print("The temporal filter that they were fitted after: "
                + model.preprocessing().filter() + ".");
        if (openVibe) {
            print("Give the box these channels, in this order: " + String.join(";", filters.channels()));
        }
    }
}
