package org.bcialign.core.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.bcialign.testing.Matrices.assertClose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.bcialign.spi.Matrix;
import org.bcialign.testing.Matrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SignalChainTest {
    private static final int[] BOTH = {0, 1};
    private static final FilterDesign BAND = new FilterDesign(FilterDesign.Type.BUTTERWORTH, 5, 1, 20, false);

    @ParameterizedTest
    @CsvSource({"BUTTERWORTH,250,1", "FIR,250,37", "FIR,160,1", "BUTTERWORTH,512,37", "NONE,1000,700"})
    void chunksChangeNoDigit(FilterDesign.Type type, double inputRate, int chunk) {
        FilterDesign design = new FilterDesign(type, 8, 8, 30, false);
        Matrix signal = Matrices.random(2, 2000, new Random(1));
        signal.values()[900] = Double.NaN;
        SignalChain chain = new SignalChain(BOTH, inputRate, 250, design);
        List<Matrix> parts = new ArrayList<>();
        for (int from = 0; from < 2000; from += chunk) {
            parts.add(chain.push(signal.sliceColumns(from, Math.min(2000, from + chunk)), from + chunk >= 2000)
                    .transpose());
        }
        assertThat(Matrix.stack(parts).transpose().values())
                .isEqualTo(
                        SignalChain.whole(signal, BOTH, inputRate, 250, design).values());
    }

    @ParameterizedTest
    @CsvSource({"250,false", "250,true", "160,false", "1000,false", "333.3,false"})
    void stretchesAreThoseOfTheWholeSignal(double inputRate, boolean zeroPhase) {
        FilterDesign design = new FilterDesign(FilterDesign.Type.BUTTERWORTH, 4, 8, 30, zeroPhase);
        Matrix signal = Matrices.random(2, 30_001, new Random(1));
        Matrix whole = SignalChain.whole(signal, BOTH, inputRate, 250, design);
        assertThat(SignalChain.length(signal.columns(), inputRate, 250)).isEqualTo(whole.columns());
        FilteredSignal filtered = new FilteredSignal(signal, BOTH, inputRate, 250, design, 5000);
        assertThat(filtered.stretch(-1, 100)).isEmpty();
        for (int end = 5000 + (whole.columns() - 5000) % 700; end <= whole.columns(); end += 700) {
            for (int length : new int[] {30, 5000}) {
                assertThat(filtered.stretch(end - length, length).orElseThrow().values())
                        .isEqualTo(whole.sliceColumns(end - length, end).values());
            }
        }
        assertThat(filtered.stretch(whole.columns() - 29, 30)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1000,160,20,1", "160,250,20,1", "1000,160,95,0", "512,100,60,0"})
    void resamplingKeepsTheBandAndRemovesWhatWouldAlias(double from, double to, double hertz, double gain) {
        Matrix resampled = SignalChain.resampled(sine(hertz, from, (int) (4 * from)), from, to);
        assertThat(resampled.columns()).isEqualTo((int) (4 * to));
        assertThat(resampled
                        .minus(sine(hertz, to, resampled.columns()).times(gain))
                        .sliceColumns(50, 350)
                        .values())
                .satisfies(errors -> assertThat(
                                Arrays.stream(errors).map(Math::abs).max().orElseThrow())
                        .isLessThan(1e-3));
    }

    @Test
    void zeroPhaseHasNoDelay() {
        Matrix signal = sine(8, 250, 5000);
        Matrix filtered = SignalChain.whole(
                signal, BOTH, 250, 250, new FilterDesign(FilterDesign.Type.BUTTERWORTH, 5, 1, 20, true));
        assertClose(filtered.sliceColumns(2000, 3000), signal.sliceColumns(2000, 3000), 1e-3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, 1e6})
    void theFilterRecoversFromABadSample(double bad) {
        Matrix signal = Matrices.random(2, 6000, new Random(2));
        Matrix clean = SignalChain.whole(signal, BOTH, 250, 250, BAND);
        signal.values()[1000] = bad;
        Matrix filtered = SignalChain.whole(signal, BOTH, 250, 250, BAND);
        assertThat(filtered.get(0, 1000)).isNaN();
        assertThat(filtered.row(1)).isEqualTo(clean.row(1));
        assertThat(filtered.sliceColumns(1002, 1500).norm())
                .isLessThan(3 * clean.sliceColumns(1002, 1500).norm());
        assertClose(filtered.sliceColumns(4000, 6000), clean.sliceColumns(4000, 6000), 1e-6);
    }

    @Test
    void channelsMatchByName() {
        assertThat(ChannelNames.match(List.of("Fp2", "C3", "Cz"), List.of("EEG.CZ", "Status", "EEG Fp2-Ref", "C3..")))
                .containsExactly(2, 3, 0);
        assertThatThrownBy(() -> ChannelNames.match(List.of("C3", "C4"), List.of("C3", "Cz")))
                .hasMessageContaining("lacks the channel C4");
    }

    @Test
    void auxiliaryInputsAreToldFromElectrodes() {
        assertThat(List.of("IEOG", "BIP12", "POL $A1", "ECG ECG1")).noneMatch(ChannelNames::isEeg);
        assertThat(List.of("EXG1", "Analog Channel 0", "Not Used-1", "CQ.AF3", "EEG.RawCq", "POW.F7.Alpha", "Beta_TP9"))
                .noneMatch(ChannelNames::isEeg);
        assertThat(List.of("POL T1", "EEG A1-Ref", "Iz", "E12", "EXG Channel 0", "EEG.AF3", "RAW_TP9"))
                .allMatch(ChannelNames::isEeg);
    }

    private static Matrix sine(double hertz, double rate, int samples) {
        return Matrix.of(2, samples, (channel, i) -> Math.sin(2 * Math.PI * hertz * i / rate + channel));
    }
}
