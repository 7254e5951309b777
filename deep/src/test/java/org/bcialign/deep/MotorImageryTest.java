package org.bcialign.deep;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.bcialign.api.Decision;
import org.bcialign.api.Model;
import org.bcialign.api.Study;
import org.bcialign.spi.Adapt;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Short training runs on real EEG, through the public API. */
class MotorImageryTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"ea-eegnet(epochs=5)", "ea-shallowcnn(epochs=5)"})
    void aNetworkLearnsFromOtherPeopleAndPredictsTheSameOnceSaved(String pipeline) {
        Study study = Study.open(Shared.study("bci-iv-2b"));
        Model model = study.without("B02", "B03", "B04", "B05", "B06", "B07").train(pipeline);
        List<Path> session = study.files("B04").subList(1, 2);
        List<Decision> decisions = model.predict(session, Adapt.OFFLINE);
        // Guessing gets 85 of 120 about once in 400,000 tries.
        assertThat(decisions).hasSize(120);
        assertThat(decisions.stream().filter(one -> one.predicted().equals(one.label())))
                .hasSizeGreaterThanOrEqualTo(85);

        model.save(folder.resolve("model"));
        assertThat(Model.load(folder.resolve("model")).predict(session, Adapt.OFFLINE).stream()
                        .map(Decision::score))
                .containsExactlyElementsOf(
                        decisions.stream().map(Decision::score).toList());
    }
}
