package org.bcialign.formats.stored;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.paradigm.Paradigms;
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
    private final byte[] bytes = ModelFile.encode(Simulated.model(Paradigms.MOTOR_IMAGERY, "ea-csp-lda"));

    @ParameterizedTest
    @CsvSource({
        "motor-imagery,ea-csp(filters=2)-lda",
        "motor-imagery,ra-mdm",
        "motor-imagery,ra-ts-lr",
        "erp,ea-xdawn-slda",
        "erp,xdawn-rgc",
        "erp,rgc(reference=nontarget)"
    })
    void aSavedModelDecidesAsBefore(String paradigm, String pipeline, @TempDir Path folder) {
        TrainedModel model = Simulated.model(Paradigms.named(paradigm), pipeline);
        ModelFile.write(model, folder.resolve("m"));
        TrainedModel loaded = ModelFile.read(folder.resolve("m"));
        assertThat(loaded.preprocessing()).isEqualTo(model.preprocessing());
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
                .add(Simulated.recording(model.preprocessing().paradigm(), 9))
                .finish("new", "");
        return model.predict(session, Adapt.OFFLINE, Notices.IGNORE).stream()
                .mapToDouble(Prediction::score)
                .toArray();
    }
}
