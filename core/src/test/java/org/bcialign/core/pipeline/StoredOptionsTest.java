package org.bcialign.core.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Options;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoredOptionsTest {
    private static ConfiguredStage stored(String text) {
        return ConfiguredStage.stored(TypedStage.parseAll(text).get(0), Kind.COVARIANCES);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "rotate | rotate(tradeoff=1)",
                "mdwm(tradeoff=0.3) | mdwm(tradeoff=0.3)",
                "vote(of=rpa-mdm) | vote(of=ra-stretch-rotate(tradeoff=1)-mdm)",
                "vote(of=jda(lambda=1)-svm) | vote(of=ts-jda(lambda=1,dimensions=100)-svm)",
                "vote(of=vote(mdwm)) | vote(of=vote(of=mdwm(tradeoff=0.5)))",
                "vote(of=fgmdm) | vote(of=fgmdm)"
            })
    void whatAnOldModelLeavesUnsaidMeansWhatItDid(String old, String meaning) {
        assertThat(stored(old)).hasToString(meaning);
    }

    @Test
    void aNewModelKeepsTodaysDefaultsInsideAnotherStage() {
        Map<String, String> options =
                ConfiguredStage.parse("vote(of=coral-svm)", Kind.COVARIANCES).storedOptions();
        assertThat(stored(new TypedStage("vote", options).toString()))
                .hasToString("vote(of=ts-coral(lambda=auto)-svm)");
    }

    @Test
    void everyFormerDefaultIsAValueOfAnOption() {
        assertThat(Stages.all()).filteredOn(BuiltInStage.class::isInstance).allSatisfy(stage -> {
            Map<String, String> former = ((BuiltInStage) stage).formerDefaults();
            assertThat(new Options(stage.options(), former).asMap()).containsAllEntriesOf(former);
        });
    }
}
