package org.bcialign.formats.stored;

import java.nio.file.Path;
import org.bcialign.core.model.Provenance;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.pipeline.FittedPipeline;
import org.bcialign.formats.io.BinaryFile;
import org.bcialign.formats.io.Outputs;
import org.bcialign.proto.stored.StoredModel;
import org.bcialign.proto.stored.StoredProvenance;
import org.bcialign.spi.InputException;

/** A trained model on disk. */
public final class ModelFile {
    private static final Container CONTAINER =
            new Container("bcialign-model", "model", 1, "`bcialign train` writes one.");

    private ModelFile() {}

    public static boolean isModel(Path file) {
        return CONTAINER.recognises(BinaryFile.head(file));
    }

    public static void write(TrainedModel model, Path file) {
        Outputs.writeOne(file, out -> out.write(encode(model)));
    }

    public static TrainedModel read(Path file) {
        return CONTAINER.read(file, ModelFile::decode);
    }

    public static byte[] encode(TrainedModel model) {
        Provenance origin = model.provenance();
        return CONTAINER.wrap(StoredModel.newBuilder()
                .setRecipe(PreprocessingCodec.encode(model.preprocessing()))
                .setPipeline(StateCodec.encode(model.pipeline().toState()))
                .setProvenance(StoredProvenance.newBuilder()
                        .setStudy(origin.study())
                        .addAllDomains(origin.domains())
                        .setTrials(origin.trials())
                        .setRelease(origin.release())
                        .setCreated(origin.created()))
                .setReading(model.reading())
                .build());
    }

    public static TrainedModel decode(byte[] bytes) {
        StoredModel stored = CONTAINER.unwrap(bytes, StoredModel.parser());
        StoredProvenance origin = stored.getProvenance();
        try {
            return new TrainedModel(
                    PreprocessingCodec.decode(stored.getRecipe()),
                    FittedPipeline.fromState(StateCodec.decode(stored.getPipeline())),
                    new Provenance(
                            origin.getStudy(),
                            origin.getDomainsList(),
                            origin.getTrials(),
                            origin.getRelease(),
                            origin.getCreated()),
                    stored.getReading());
        } catch (InputException e) {
            throw e.in("This model, written by release " + origin.getRelease() + ", cannot be used");
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw CONTAINER.damaged("its parts do not fit together");
        }
    }
}
