package org.bcialign.formats.export;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Preprocessing;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.formats.io.BinaryFile;
import org.bcialign.formats.matfile.MatFile;
import org.bcialign.formats.matfile.MatNode;
import org.bcialign.formats.matfile.MatWriter;
import org.bcialign.formats.stored.ModelFile;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.State;

/** A trained model as the struct {@code model}: what each stage learnt, to look at, and the model file's bytes, to decode with. */
public final class ModelMat {
    /** Stands in when nobody gave a rate. Nothing then depends on it, since there is neither a filter nor a window. */
    public static final double NO_RATE = 1;

    private ModelMat() {}

    public static MatWriter of(TrainedModel model) {
        Preprocessing preprocessing = model.preprocessing();
        MatWriter struct = new MatWriter().add("pipeline", model.pipeline().text());
        ResultMat.addClasses(
                        struct,
                        "classes",
                        preprocessing.classes(),
                        IntStream.range(0, preprocessing.classes().size()))
                .add("channels", preprocessing.channels())
                .add("rate", preprocessing.rate() == NO_RATE ? Double.NaN : preprocessing.rate())
                .add("filter", preprocessing.filter().toString())
                .add(
                        "window",
                        preprocessing
                                .epoching()
                                .window()
                                .map(window -> Matrix.ofRows(new double[] {window.start(), window.end()}))
                                .orElse(Matrix.zeros(0, 0)))
                .add("decimate", preprocessing.epoching().decimate())
                .addStructs(
                        "stages",
                        model.pipeline().stages().stream()
                                .map(stage -> new MatWriter()
                                        .add("name", stage.link().stage().name())
                                        .add("text", stage.link().toString())
                                        .add("learnt", struct(stage.state())))
                                .toList())
                // Three levels down, Octave no longer prints every byte when it shows the model.
                .add("stored", new MatWriter().add("file", new MatWriter().add("bytes", ModelFile.encode(model))));
        return new MatWriter().add("model", struct);
    }

    /** From a model file, or from a MAT-file with the variable model. */
    public static TrainedModel read(Path file) {
        return MatFile.recognises(BinaryFile.head(file))
                ? MatFile.read(file, Notices.IGNORE, root -> decode(root.at("model")))
                : ModelFile.read(file);
    }

    public static TrainedModel decode(MatNode model) {
        double[] stored = model.given("stored")
                .flatMap(node -> node.given("file"))
                .flatMap(node -> node.given("bytes"))
                .filter(MatNode::isNumeric)
                .orElseThrow(() -> model.unfit("what bcialign.train gave, or the name of a model file"))
                .numbers()
                .values();
        byte[] bytes = new byte[stored.length];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) (int) stored[i];
        }
        return ModelFile.decode(bytes);
    }

    private static MatWriter struct(State state) {
        MatWriter struct = new MatWriter();
        state.matrices().forEach(struct::add);
        state.texts().forEach(struct::add);
        state.parts()
                .forEach((name, parts) -> struct.addStructs(
                        name, parts.stream().map(ModelMat::struct).toList()));
        return struct;
    }
}
