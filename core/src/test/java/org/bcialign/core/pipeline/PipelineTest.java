package org.bcialign.core.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.bcialign.spi.InputException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PipelineTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "EA-CSP(Filters=4)-lda|cov ea csp lda",
                "ea-xdawn-slda|ea xdawn flatten slda",
                "xdawn-rgc|xdawncov ra mdm",
                "rgc|erpcov ra mdm",
                "ra-mekt-slda|cov ra ts mekt slda",
                "ea-csp-jda-svm|cov ea csp jda svm",
                "rpa-fgmdm|cov ra stretch rotate fgda mdm",
                "ea-csp-lda-vote|cov ea vote",
                "ea-slda|ea flatten slda"
            })
    void addsTheConversionsThatAreLeftUnsaid(String text, String stages) {
        assertThat(Pipeline.parse(text).links())
                .extracting(link -> link.stage().name())
                .containsExactly(stages.split(" "));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "ea-cps-lda|Did you mean 'csp'?",
                "csp-mdm|mdm takes covariances, but gets features",
                "ea-csp|not in a classifier",
                "xdawncov-lda|Put ts or csp before it",
                "csp(filters=0)-lda|filters must be a whole number from 1",
                "csp(filter=2)-lda|Did you mean 'filters'?",
                "csp(filters=2-lda|brackets do not match",
                "ea--mdm|A stage is missing",
                "mdm-lda|gets decisions",
                "ra(reference=x)-mdm|trials or rest or nontarget"
            })
    void refusesWhatCannotRun(String text, String message) {
        assertThatThrownBy(() -> Pipeline.parse(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(text)
                .hasMessageContaining(message);
    }
}
