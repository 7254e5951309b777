package org.bcialign.bci2000;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.api.Session;
import org.bcialign.api.SessionOptions;
import org.bcialign.core.model.SpatialPrefix;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.Recordings;
import org.bcialign.formats.export.DatWriter;
import org.bcialign.formats.export.Playback;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.formats.stored.ModelFile;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.testing.HostCase;
import org.bcialign.testing.Installation;
import org.bcialign.testing.Program;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The filters in BCI2000's command-line chain, on real recordings of people whom the models have not seen. */
class CommandLineIT {
    private static final double FLOAT32 = Math.ulp(1f);

    @TempDir
    static Path common;

    private static Bci2000 host;
    private static HostCase imagery;

    @TempDir
    Path folder;

    @BeforeAll
    static void prepare() {
        host = Bci2000.withFilters();
        imagery = Bci2000.asDat(HostCase.imagery(common));
    }

    private Program decode(HostCase each, Map<String, String> variables, String... parameters) {
        Path file = Bci2000.parameters(
                folder.resolve("decoder.prm"),
                Stream.concat(Stream.of(Bci2000.model(each.model())), Stream.of(parameters))
                        .toArray(String[]::new));
        return host.chain(each.recording(), file, variables, "BcialignDecoder");
    }

    private Blocks blocksOf(Program chain) {
        chain.succeeded();
        return Blocks.read(folder.resolve("out.stream"));
    }

    @Test
    void motorImageryGivesReplaysDecisionsInGermanToo() {
        Blocks blocks = blocksOf(decode(imagery, Installation.german(folder)));
        blocks.assertReplayed("BCI2000 chain, motor imagery", imagery, FLOAT32);
        double[] right = HostCase.numbers(imagery.replayed().get("p_right"));
        int warmUp = 4;
        Blocks.assertClose(
                "BCI2000 chain, velocity",
                blocks.decidedOutput(),
                IntStream.range(0, right.length)
                        .mapToDouble(i -> i < warmUp ? 0 : 2 * right[i] - 1)
                        .toArray(),
                FLOAT32);
    }

    @Test
    void aServerGivesTheSame() throws IOException {
        try (Installation.Server server = new Installation.Server()) {
            blocksOf(decode(imagery, Map.of(), "string DecoderServer= " + server.address()))
                    .assertReplayed("BCI2000 chain, on a server", imagery, FLOAT32);
        }
    }

    @Test
    void p300GivesReplaysDecisionsOneToABlock() {
        HostCase p300 = Bci2000.asDat(HostCase.p300(folder));
        Blocks blocks = blocksOf(decode(p300, Map.of()));
        blocks.assertReplayed("BCI2000 chain, P300", p300, FLOAT32);
        Blocks.assertClose("BCI2000 chain, evidence", blocks.decidedOutput(), p300.scores(), FLOAT32);
        assertThat(blocks.decided("StimulusTypeRes").sum()).isEqualTo(150);
    }

    @Test
    void theBuiltInSsvepModelGivesReplaysDecisions() {
        HostCase lights = Bci2000.asDat(HostCase.lights(folder));
        blocksOf(decode(lights, Map.of())).assertReplayed("BCI2000 chain, SSVEP", lights, FLOAT32);
    }

    @Test
    void unnamedChannelsAreTakenInOrderWithOneWarningUnlessAParameterNamesThem() {
        Playback named = Playback.of(
                Recordings.read(imagery.recording(), ReadOptions.DEFAULT, Notices.IGNORE),
                Optional.empty(),
                Map.of(),
                Notices.IGNORE);
        List<String> names = named.channels();
        Playback numbered = new Playback(
                ChannelNames.numbered(names.size()), named.rate(), named.signal(), named.block(), named.marks());
        HostCase unnamed = imagery.on(folder.resolve("unnamed.dat"));
        Outputs.writeOne(unnamed.recording(), new DatWriter(numbered, Notices.IGNORE));
        assertThat(decode(unnamed, Map.of()).succeeded().err().lines())
                .filteredOn(line -> line.contains("have no names"))
                .singleElement()
                .matches(line -> line.contains("Fc5") && line.contains("DecoderChannelNames"));

        HostCase builtIn = imagery.with("builtin:hands").replay("--event", "TargetCode=1", "--event", "TargetCode=2");
        unnamed = unnamed.with(builtIn.model());
        assertRefused(decode(unnamed, Map.of()), "have no names", "ChannelNames on the Source tab");
        blocksOf(decode(unnamed, Map.of(), "list DecoderChannelNames= " + names.size() + " " + String.join(" ", names)))
                .assertReplayed("BCI2000 chain, builtin:hands, named by a parameter", builtIn, FLOAT32);
    }

    /** The stock filter on the aligner's signal, against the same filters on the Java session's. */
    @Test
    void theAlignerAndExportedFiltersGiveOurNumbers() {
        HostCase speller = HostCase.speller(folder, 2, "--pipeline", "ea-xdawn-lda");
        Path file = folder.resolve("filters.prm");
        HostCase.command(List.of("export", speller.model(), "--to", "bci2000", "--out", file));
        HostCase.write(
                file,
                HostCase.read(file)
                        + HostCase.read(
                                Installation.home().resolve("bci2000-filter/parms/fragments/bcialign/align.prm")));
        Blocks blocks = blocksOf(host.chain(speller.recording(), file, Map.of(), "BcialignAligner", "SpatialFilter"));

        Recording raw = Recordings.read(speller.recording(), ReadOptions.DEFAULT, Notices.IGNORE);
        Matrix aligned = raw.segments().get(0).times(0);
        try (Session session = Session.aligning(
                "ea", SessionOptions.of(raw.channels(), raw.rate()).band(8, 30).halfLife(300))) {
            double[][] rows = session.push(IntStream.range(0, aligned.rows())
                            .mapToObj(raw.segments().get(0)::row)
                            .toArray(double[][]::new))
                    .aligned();
            Arrays.setAll(aligned.values(), i -> rows[i / aligned.columns()][i % aligned.columns()]);
        }
        Matrix filtered = SpatialPrefix.of(
                        ModelFile.read((Path) speller.model()).pipeline())
                .after(aligned);
        Blocks.assertClose(
                "BCI2000 chain, exported filters", blocks.signal(), filtered.values(), Bci2000.ROUNDED_INPUT);
    }

    private static void assertRefused(Program program, String... words) {
        assertThat(program.status()).as(program.err()).isBetween(1, 127);
        assertThat(program.err()).contains(words);
    }

    @Test
    void whatIsWrongIsNamedInPreflight() {
        HostCase other = imagery.on(Shared.path("data/bci2000/eeg3_1.dat"));
        assertRefused(decode(other, Map.of()), "does not fit the model", "TransmitChList");
        assertRefused(decode(imagery, Map.of(), "string DecoderModel= absent.model"), "Preflight", "absent.model");
        assertRefused(decode(imagery, Map.of("JAVA_HOME", folder.toString())), "Java was not found");
        assertRefused(decode(imagery, Map.of(), "string DecoderCueState= Cue"), "No module has the state Cue");
        assertRefused(decode(imagery, Map.of(), "intlist DecoderClassCodes= 1 3"), "left, right");
    }

    @Test
    void theSourcesPassClangTidy() throws IOException {
        Path root = Installation.home().resolve("bci2000-filter");
        HostCase.tidy(
                Shared.root().resolve("bci2000-filter/target/host"),
                host.home().resolve("build"),
                root.resolve("src/main/cpp/BcialignFilter.cpp"),
                root.resolve("src/main/cpp/BcialignAligner.cpp"),
                root.resolve("src/main/cpp/BcialignDecoder.cpp"),
                root.resolve("module/PipeDefinition.cpp"));
    }
}
