package org.bcialign.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.stored.ModelFile;
import org.bcialign.matlab.ModelMat;
import org.bcialign.spi.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = "Writes a model for another program.",
        footer = "%nExample: bcialign export hands.model --to matlab --out hands.mat")
final class ExportCommand extends BaseCommand {
    private static final Map<String, Function<TrainedModel, Outputs.Content>> PROGRAMS =
            new TreeMap<>(Map.of("matlab", ModelMat::of));

    @Parameters(paramLabel = "MODEL", description = "A model from `bcialign train`.")
    Path modelFile;

    @Option(
            names = "--to",
            paramLabel = "PROGRAM",
            required = true,
            description = "matlab: a MAT-file with the struct that bcialign.train gives.")
    String program;

    @Option(names = "--out", paramLabel = "FILE", required = true, description = "The file to write.")
    Path out;

    @Override
    void run() {
        Function<TrainedModel, Outputs.Content> export = PROGRAMS.get(program);
        if (export == null) {
            throw new InputException(Text.unknown("program", program, PROGRAMS.keySet()));
        }
        TrainedModel model = ModelFile.read(modelFile);
        Outputs.requireWritable(out, List.of(modelFile));
        Outputs.writeOne(out, export.apply(model));
        print("Exported " + model.pipeline().text() + " to " + out + ".");
    }
}
