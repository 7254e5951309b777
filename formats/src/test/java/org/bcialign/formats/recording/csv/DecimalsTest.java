package org.bcialign.formats.recording.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.bcialign.spi.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecimalsTest {
    @Test
    void everySpellingIsRoundedAsJavaRoundsIt() {
        Random random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(40) - 20);
            for (String format : List.of("%s", "%.18e", "%+.3f", "%.25f", "%.0f", "%#.0f", "%.4E")) {
                String cell = String.format(Locale.ROOT, format, value);
                assertThat(new Decimals(',').parse(cell)).isEqualTo(Double.parseDouble(cell));
                assertThat(new Decimals(';').parse(cell.replace('.', ','))).isEqualTo(Double.parseDouble(cell));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"1f", "1d", "0x1p3", "1e", "1e+", "e5", "+", ".", "1.2.3", "1e999", "1e0001", "1e5.0", "--1"})
    void whatOnlyLooksLikeANumberIsRefused(String cell) {
        assertThatThrownBy(() -> new Decimals(',').parse(cell))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("'" + cell + "' is not a number");
    }
}
