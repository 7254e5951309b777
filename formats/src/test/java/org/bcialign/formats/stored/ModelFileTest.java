package org.bcialign.formats.stored;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.epoch.Paradigm;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.proto.stored.Envelope;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;
import org.bcialign.testing.Simulated;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelFileTest {
    private final byte[] bytes = ModelFile.encode(Simulated.model(Paradigm.MOTOR_IMAGERY, "ea-csp-lda"));

    @ParameterizedTest
    @CsvSource({
        "MOTOR_IMAGERY,ea-csp(filters=2)-lda",
        "MOTOR_IMAGERY,ra-mdm",
        "MOTOR_IMAGERY,ra-ts-lr",
        "ERP,ea-xdawn-slda",
        "ERP,xdawn-rgc",
        "ERP,rgc(reference=nontarget)"
    })
    void aSavedModelDecidesAsBefore(Paradigm paradigm, String pipeline, @TempDir Path folder) {
        TrainedModel model = Simulated.model(paradigm, pipeline);
        ModelFile.write(model, folder.resolve("m"));
        TrainedModel loaded = ModelFile.read(folder.resolve("m"));
        assertThat(loaded.recipe()).isEqualTo(model.recipe());
        assertThat(loaded.provenance()).isEqualTo(model.provenance());
        assertThat(scores(loaded)).isEqualTo(scores(model));
    }

    @Test
    void everyTruncationAndEveryChangedByteIsRefused() {
        for (int i = 0; i < bytes.length; i++) {
            byte[] cut = Arrays.copyOf(bytes, i);
            byte[] changed = bytes.clone();
            changed[i] ^= 0x11;
            assertThatThrownBy(() -> ModelFile.decode(cut)).isInstanceOf(InputException.class);
            assertThatThrownBy(() -> ModelFile.decode(changed)).isInstanceOf(InputException.class);
        }
    }

    @Test
    void aNewerFormatAsksForAnUpgrade() throws IOException {
        byte[] newer = Envelope.parseFrom(bytes).toBuilder()
                .setFormatVersion(99)
                .build()
                .toByteArray();
        assertThatThrownBy(() -> ModelFile.decode(newer))
                .hasMessageContaining("format 99")
                .hasMessageContaining("Upgrade");
    }

    private static double[] scores(TrainedModel model) {
        Epochs session = model.epocher(List.of(), Notices.IGNORE)
                .add(Simulated.recording(model.recipe().paradigm(), 9))
                .finish("new", "");
        return model.predict(session, Adapt.OFFLINE, Notices.IGNORE).stream()
                .mapToDouble(Prediction::score)
                .toArray();
    }
}
