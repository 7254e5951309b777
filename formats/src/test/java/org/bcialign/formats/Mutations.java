package org.bcialign.formats;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.bcialign.core.paradigm.Paradigm;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.signal.Quality;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Progress;
import org.bcialign.formats.export.DatWriter;
import org.bcialign.formats.export.OpenVibeCsvWriter;
import org.bcialign.formats.export.Playback;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.matfile.MatWriter;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.formats.recording.edf.EdfWriter;
import org.bcialign.formats.stored.ModelFile;
import org.bcialign.formats.study.StudyFile;
import org.bcialign.formats.study.StudyLoader;
import org.bcialign.proto.stored.Envelope;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Notices;
import org.bcialign.testing.Simulated;

/**
 * Spoils a file of every kind again and again, and prints a line that starts with FAULT whenever reading it ends in
 * anything but a result or an {@link InputException}. It is a program, so that it can be given a small heap.
 *
 * <p>Its arguments are a scratch folder, the folder of real recordings, the rounds per file and the seed.
 */
final class Mutations {
    private static final int HANG_SECONDS = 120;
    private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+)?");
    private static final List<String> ODD_NUMBERS = List.of(
            "0", "-1", "1", "4096", "99999999", "2147483647", "99999999999999999999", "1e308", "1e-300", "NaN", "");
    private static final int[] ODD_INTEGERS = {0, 1, -1, 255, 4096, 65535, 1 << 24, Integer.MAX_VALUE, Integer.MIN_VALUE
    };

    private final Path folder;
    private final List<Case> cases = new ArrayList<>();

    /** The bytes are spoiled, wrapped, and saved as the file before the action runs. */
    private record Case(Path file, byte[] bytes, UnaryOperator<byte[]> wrap, Runnable action) {}

    private Mutations(Path folder) {
        this.folder = folder;
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        Mutations mutations = new Mutations(Path.of(args[0]));
        mutations.addRecordings(Path.of(args[1]));
        mutations.addTexts();
        mutations.addModels();
        ExecutorService reader = Executors.newSingleThreadExecutor();
        for (Case each : mutations.cases) {
            run(each, Integer.parseInt(args[2]), new Random(Long.parseLong(args[3])), reader);
        }
        reader.shutdown();
    }

    private static void run(Case each, int rounds, Random random, ExecutorService reader)
            throws IOException, InterruptedException {
        int refused = 0;
        for (int round = 0; round < rounds; round++) {
            byte[] spoiled = each.bytes;
            for (int changes = 1 + random.nextInt(3); changes > 0 && spoiled.length > 0; changes--) {
                spoiled = spoiled(spoiled, random);
            }
            Files.write(each.file, each.wrap.apply(spoiled));
            try {
                reader.submit(each.action).get(HANG_SECONDS, TimeUnit.SECONDS);
            } catch (ExecutionException e) {
                refused++;
                if (!(e.getCause() instanceof InputException)) {
                    System.out.println("FAULT " + each.file.getFileName() + " round " + round + ": " + e.getCause()
                            + " at "
                            + Arrays.stream(e.getCause().getStackTrace())
                                    .filter(frame -> frame.getClassName().contains("bcialign"))
                                    .limit(2)
                                    .toList());
                }
            } catch (TimeoutException e) {
                System.out.println("FAULT " + each.file.getFileName() + " round " + round + ": it hangs");
                System.exit(1);
            }
        }
        Files.write(each.file, each.wrap.apply(each.bytes));
        System.out.println(each.file.getFileName() + " read " + (rounds - refused) + " refused " + refused);
    }

    /** Most changes fall near an end, where formats keep their headers and tables. */
    private static byte[] spoiled(byte[] bytes, Random random) {
        int reach = Math.min(bytes.length, 1 << (6 + random.nextInt(11)));
        int at = random.nextInt(6) == 0 ? bytes.length - 1 - random.nextInt(reach) : random.nextInt(reach);
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        int end = Math.min(bytes.length, at + 1 + random.nextInt(40));
        String changed = switch (random.nextInt(8)) {
            case 0 -> text.substring(0, random.nextBoolean() ? at : random.nextInt(bytes.length));
            case 1 -> text.substring(0, at) + text.substring(end);
            case 2 ->
                text.substring(0, at) + text.substring(at, end).repeat(1 << random.nextInt(11)) + text.substring(at);
            case 3, 4 -> withOddNumber(text, at, random);
            case 5 -> overwritten(text, at & ~3, integer(ODD_INTEGERS[random.nextInt(ODD_INTEGERS.length)]));
            case 6 -> overwritten(text, at, Character.toString(text.charAt(at) ^ (1 << random.nextInt(8))));
            default -> overwritten(text, at, Character.toString(random.nextInt(256)));
        };
        return changed.getBytes(StandardCharsets.ISO_8859_1);
    }

    private static String withOddNumber(String text, int at, Random random) {
        Optional<MatchResult> number =
                NUMBER.matcher(text).region(at, text.length()).results().findFirst();
        String odd = ODD_NUMBERS.get(random.nextInt(ODD_NUMBERS.size()));
        return number.map(found -> random.nextBoolean()
                        ? overwritten(text, found.start(), odd)
                        : text.substring(0, found.start()) + odd + text.substring(found.end()))
                .orElse(text);
    }

    private static String overwritten(String text, int at, String part) {
        return text.substring(0, at) + part + text.substring(Math.min(text.length(), at + part.length()));
    }

    private static String integer(int value) {
        return new String(new char[] {
            (char) (value & 255), (char) (value >> 8 & 255), (char) (value >> 16 & 255), (char) (value >>> 24)
        });
    }

    private void addRecordings(Path data) throws IOException {
        for (String name : List.of(
                "formats/edf/subsecond_starttime.edf",
                "formats/edf/test_bdf_stim_channel.bdf",
                "formats/gdf/test_1ch.gdf",
                "formats/fieldtrip/CNT_epoched_v7.mat",
                "formats/fieldtrip/CNT_epoched_v73.mat",
                "formats/mat/testdouble_4.2c_SOL2.mat",
                "formats/mat/test3dmatrix_6.1_SOL2.mat",
                "formats/eeglab/test_epochs_onefile.set")) {
            addRecording(
                    Files.write(folder.resolve(Path.of(name).getFileName()), Files.readAllBytes(data.resolve(name))));
        }
        for (String name : List.of(
                "bci2000/eeg3_1.dat",
                "bci2000/v11-float32.dat",
                "openvibe/signal-stim.ov",
                "openvibe/epoched-target.csv")) {
            byte[] start = Arrays.copyOf(Files.readAllBytes(data.resolve(name)), 36_000);
            addRecording(Files.write(folder.resolve(Path.of(name).getFileName()), start));
        }
        for (String name : List.of(
                "fif-npz-unread/annotated_raw.fif",
                "fif-npz-unread/stim_raw.fif",
                "fif-npz-unread/trials-epo.fif",
                "fif-npz-unread/trials.npz",
                "fif-npz-unread/signal.npy",
                "trigger-bits/resting-level.edf",
                "openbci-v3-headerless/recording.txt",
                "openbci-v3-headerless/brainflow.csv",
                "csv-short-rows/mind-monitor.csv")) {
            byte[] bytes = Files.readAllBytes(data.resolveSibling("cases").resolve(name));
            addRecording(Files.write(
                    folder.resolve(Path.of(name).getFileName()), Arrays.copyOf(bytes, Math.min(bytes.length, 30_000))));
        }
        Path zipped = folder.resolve("zipped_raw.fif.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(zipped))) {
            Files.copy(folder.resolve("stim_raw.fif"), out);
        }
        addRecording(zipped);
        addRecording(Fixtures.gdf(folder.resolve("first.gdf"), "1.25", 3));
        addRecording(Fixtures.gdf(folder.resolve("second.gdf"), "2.51", 279));
        addRecording(Fixtures.xdf(folder.resolve("streams.xdf"), 3));
        addRecording(Files.writeString(folder.resolve("plain.csv"), Fixtures.csv()));
        Recording small = Read.of(folder.resolve("first.gdf")).recording();
        Playback playback = Playback.of(small, Optional.empty(), Map.of(), Notices.IGNORE);
        for (Map.Entry<String, Outputs.Content> each : List.of(
                Map.<String, Outputs.Content>entry("written.edf", new EdfWriter(small, "X")),
                Map.<String, Outputs.Content>entry("written.dat", new DatWriter(playback, Notices.IGNORE)),
                Map.<String, Outputs.Content>entry("written.csv", new OpenVibeCsvWriter(playback)),
                Map.<String, Outputs.Content>entry("written.mat", MatWriter.of(small)))) {
            Outputs.writeOne(folder.resolve(each.getKey()), each.getValue());
            addRecording(folder.resolve(each.getKey()));
        }
    }

    private void addTexts() throws IOException {
        Path binary = Fixtures.brainVision(folder.resolve("sub-1_task-a_eeg.vhdr"), "INT_16", false);
        Path text = Fixtures.brainVision(folder.resolve("text.vhdr"), "ASCII", true);
        addRecording(binary);
        addRecording(text);
        add(folder.resolve("text.vmrk"), () -> describe(text));
        add(folder.resolve("text.eeg"), () -> describe(text));
        add(
                Files.writeString(
                        folder.resolve("task-a_events.tsv"),
                        "onset\tduration\ttrial_type\n0.5\t1\tleft\n1.25\tn/a\tright\n"),
                () -> describe(binary));
        add(
                Files.writeString(
                        folder.resolve("sub-1_channels.tsv"), "name\ttype\tstatus\nC3\tEEG\tbad\nCz\tMISC\tgood\n"),
                () -> describe(binary));
        Path study = Files.writeString(folder.resolve("study.yaml"), """
                paradigm: motor-imagery
                files: {one: ["first.gdf"], two: {a: "{run}.gdf"}}
                select: {run: [second]}
                labels: {files: labels.csv, name: label}
                reject: 1023
                classes: {left: 769, right: [770, 0x303]}
                rest: {event: 768, window: [0, 0.25]}
                filter: {type: butterworth, order: 4, band: [8, 30]}
                window: [0.1, 0.6]
                resample: 200
                decimate: 2
                """);
        Runnable load =
                () -> new StudyLoader(StudyFile.read(study), Notices.IGNORE, Progress.IGNORE).load(Kind.TRIALS, true);
        add(Files.writeString(folder.resolve("labels.csv"), "trial,label\n1,1\n2,2\n"), load);
        add(study, load);
    }

    /** The checksum refuses nearly any change, so each model is also spoiled beneath a checksum that fits. */
    private void addModels() throws IOException {
        for (Map.Entry<String, Paradigm> each : List.of(
                Map.entry("ea-csp-lda", Paradigms.MOTOR_IMAGERY),
                Map.entry("ra-mdm", Paradigms.MOTOR_IMAGERY),
                Map.entry("xdawn-rgc", Paradigms.ERP))) {
            byte[] model = ModelFile.encode(Simulated.model(each.getValue(), each.getKey()));
            Path file = Files.write(folder.resolve(each.getKey() + ".model"), model);
            add(file, () -> ModelFile.read(file));
            cases.add(new Case(
                    file,
                    Envelope.parseFrom(model).getPayload().toByteArray(),
                    payload -> signed(model, payload),
                    () -> ModelFile.read(file)));
        }
    }

    private static byte[] signed(byte[] model, byte[] payload) {
        try {
            return Envelope.parseFrom(model).toBuilder()
                    .setPayload(ByteString.copyFrom(payload))
                    .setChecksum(ByteString.copyFrom(
                            MessageDigest.getInstance("SHA-256").digest(payload)))
                    .build()
                    .toByteArray();
        } catch (InvalidProtocolBufferException | NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    private void addRecording(Path file) throws IOException {
        add(file, () -> describe(file));
    }

    private void add(Path file, Runnable action) throws IOException {
        cases.add(new Case(file, Files.readAllBytes(file), bytes -> bytes, action));
    }

    /** As the command inspect does. */
    private static void describe(Path file) {
        Recording recording = Recordings.read(file, ReadOptions.DEFAULT, Notices.IGNORE);
        if (recording.layout() != Recording.Layout.COVARIANCES) {
            Quality.of(recording);
        }
    }
}
