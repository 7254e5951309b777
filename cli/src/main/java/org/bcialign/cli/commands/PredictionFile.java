package org.bcialign.cli.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.bcialign.core.model.Prediction;
import org.bcialign.formats.export.ResultMat;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.results.ResultTables;

/** The table of decisions that every decoding command writes. */
final class PredictionFile {
    static final String HELP = "Where to write one row per trial. A name that ends in .mat gets a MAT-file.";

    private PredictionFile() {}

    static void write(Path file, List<String> classes, List<Prediction> predictions) {
        boolean asMat = file.toString().toLowerCase(Locale.ROOT).endsWith(".mat");
        Outputs.writeOne(
                file,
                asMat ? ResultMat.predictions(classes, predictions) : ResultTables.predictions(classes, predictions));
    }
}
