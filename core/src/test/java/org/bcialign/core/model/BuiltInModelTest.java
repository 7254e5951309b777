package org.bcialign.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.live.Adaptation;
import org.bcialign.core.live.DecodingSession;
import org.bcialign.core.live.LiveOutput;
import org.bcialign.core.live.LiveSession;
import org.bcialign.core.live.LiveSettings;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.simulate.Simulator;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Trials;
import org.bcialign.testing.Matrices;
import org.bcialign.testing.Simulated;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The models that need no file, on simulated people. */
class BuiltInModelTest {
    private static final BuiltInModel HANDS = BuiltInModel.parse("builtin:hands");

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "BUILTIN:Hands|builtin:hands|left right",
                "builtin:speller|builtin:speller|nontarget target",
                "builtin:ssvep(13.0, 8.57,rest)|builtin:ssvep(13,8.57,rest)|13 8.57 rest"
            })
    void aNameHasOneSpellingAndItsClasses(String typed, String name, String classes) {
        BuiltInModel model = BuiltInModel.parse(typed);
        assertThat(model.name()).isEqualTo(name);
        assertThat(String.join(" ", model.example().preprocessing().classes())).isEqualTo(classes);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "builtin:hand|C3 C4|250|Did you mean 'hands'?",
                "builtin:ssvep|Oz|250|as in builtin:ssvep(13,17,21)",
                "builtin:ssvep(13,x)|Oz|250|'x' is not a frequency",
                "builtin:ssvep(13,13)|Oz|250|same frequency",
                "builtin:ssvep(13,40)|Oz|64|nothing from 32 Hz up",
                "builtin:ssvep(13,17)|Fp1 C3 C4|250|Oz, O1, O2 or POz",
                "builtin:hands|TP9 AF7 AF8 TP10|256|C3 and C4, or one of FC3",
                "builtin:hands|F3 FC5 T7 T8 FC6 F4|128|C3 and C4, or one of FC3",
                "builtin:hands|C3 Cz Pz|250|each side of the motor cortex",
                "builtin:hands|Ch1 Ch2 Ch3|250|have no names",
                "builtin:hands|EOG Status|250|is EEG",
                "builtin:hands|C3 C4|20|the rate is 20"
            })
    void whatCannotServeIsRefusedWithWhatWould(String name, String channels, double rate, String message) {
        assertThatThrownBy(() -> BuiltInModel.parse(name).fit(List.of(channels.split(" ")), rate, Notices.IGNORE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({
        "builtin:hands, FC3 C6, 38",
        "builtin:hands, C3-A2 C4-A1 EOG, 2048",
        "builtin:hands, CP3 CP4 Mine, 50",
        "'builtin:ssvep(13,17)', 1 2 3, 40",
        "'builtin:ssvep(6,7.5)', Pz, 1000"
    })
    void itFitsItselfToOddMontagesAndRates(String name, String channels, double rate) {
        TrainedModel model = BuiltInModel.parse(name).fit(List.of(channels.split(" ")), rate, Notices.IGNORE);
        assertThat(model.preprocessing().channels()).doesNotContain("EOG");
        Random random = new Random(1);
        int rows = model.preprocessing().channels().size();
        Trials noise = new Trials(
                Stream.generate(() -> Matrices.random(rows, (int) (3 * rate), random))
                        .limit(3)
                        .toList(),
                rate);
        assertThat(model.predict(Epochs.unlabelled("s", noise), Adapt.CAUSAL, Notices.IGNORE))
                .allMatch(prediction -> Double.isFinite(prediction.score()));
    }

    @Test
    void aDenseCapGivesTheChannelsAroundTheRightPlaceOnBothSides() {
        List<String> cap = Stream.of("AF", "F", "FC", "C", "CP", "P", "PO")
                .flatMap(row -> Stream.of("5", "3", "1", "z", "2", "4", "6").map(column -> row + column))
                .toList();
        assertThat(HANDS.fit(cap, 250, Notices.IGNORE).preprocessing().channels())
                .hasSizeBetween(36, 38)
                .contains("C3", "C4", "Cz", "CP5", "CP6")
                .doesNotContain("AFz");
        assertThat(BuiltInModel.parse("builtin:ssvep(13,17)")
                        .fit(cap, 250, Notices.IGNORE)
                        .preprocessing()
                        .channels())
                .hasSizeBetween(12, 13)
                .allMatch(channel -> channel.startsWith("P"));
    }

    @Test
    void savedStateServesTheSameElectrodesInAnyOrderAndNoOthers() {
        Recording person = Simulated.recording(Paradigms.MOTOR_IMAGERY, 9);
        List<String> reversed = new ArrayList<>(person.channels());
        Collections.reverse(reversed);
        int[] rows = reversed.stream().mapToInt(person.channels()::indexOf).toArray();
        Matrix signal = person.segments().get(0);
        try (LiveSession first = sliding(HANDS, person.channels());
                LiveSession again = sliding(HANDS, person.channels());
                LiveSession reordered = sliding(HANDS, reversed);
                LiveSession fewer = sliding(HANDS, person.channels().subList(0, 4))) {
            Matrix minute = signal.sliceColumns(0, 60 * (int) Simulator.RATE);
            first.push(minute, List.of());
            again.resume(first.save());
            reordered.resume(first.save());
            assertThat(scores(reordered.push(minute.selectRows(rows), List.of())))
                    .isNotEmpty()
                    .isEqualTo(scores(again.push(minute, List.of())));
            assertThatThrownBy(() -> fewer.resume(first.save())).hasMessageContaining("builtin:hands on c3 c4 cz pz");
        }
    }

    @Test
    void aSlidingWindowStaysOnALightThatIsLookedAtForMinutes() {
        Random random = new Random(1);
        Matrix signal = Matrix.of(
                3,
                180 * (int) Simulator.RATE,
                (channel, i) -> 10 * random.nextGaussian() + 4 * Math.sin(2 * Math.PI * 17 * i / Simulator.RATE));
        try (LiveSession session = sliding(BuiltInModel.parse("builtin:ssvep(13,17,21)"), List.of("O1", "Oz", "O2"))) {
            assertThat(session.push(signal, List.of()).decisions())
                    .hasSizeGreaterThan(170)
                    .allMatch(decision -> decision.prediction().predicted() == 1);
        }
    }

    private static LiveSession sliding(BuiltInModel builtIn, List<String> channels) {
        return new DecodingSession(
                builtIn.fit(channels, Simulator.RATE, Notices.IGNORE),
                new LiveSettings(
                        channels,
                        Simulator.RATE,
                        10,
                        Optional.empty(),
                        1,
                        List.of(),
                        List.of(),
                        "",
                        Adaptation.DEFAULT),
                Optional.empty(),
                false,
                Notices.IGNORE);
    }

    private static double[] scores(LiveOutput output) {
        return output.decisions().stream()
                .mapToDouble(each -> each.prediction().score())
                .toArray();
    }
}
