package org.bcialign.formats;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.bcialign.spi.Matrix;

/** Small files in the variants of each format that no real recording here has. All hold the same simulated signal. */
final class Fixtures {
    static final List<String> NAMES = List.of("C3", "EEG", "EEG", "EOG-left");
    static final int RATE = 250;
    static final int SAMPLES = 500;
    /** Whole numbers, each worth half a microvolt. */
    static final Matrix DIGITAL = digital();

    static final Matrix MICROVOLTS = DIGITAL.times(0.5);
    static final List<String> MARKS = List.of("1023@50", "769@100", "783@300");

    private Fixtures() {}

    /** With records of 50 samples, of type 3 (int16), 16 (float32) or 279 (int24). */
    static Path gdf(Path file, String version, int type) throws IOException {
        boolean first = Double.parseDouble(version) < 1.9;
        int count = NAMES.size();
        ByteBuffer bytes = buffer();
        bytes.put(ascii("GDF " + version)).putLong(184, first ? 256L * (count + 1) : count + 1);
        bytes.putLong(236, SAMPLES / 50).putInt(244, 1).putInt(248, 5).putInt(252, count);
        if (version.equals("2.51")) {
            bytes.putDouble(244, 0.2);
        }
        for (int i = 0; i < count; i++) {
            bytes.put(256 + 16 * i, ascii(NAMES.get(i)));
            int table = 256 + 8 * i;
            bytes.putDouble(table + 104 * count, first ? -1000 : -1).putDouble(table + 112 * count, first ? 1000 : 1);
            if (first) {
                bytes.put(table + 96 * count, ascii("uV"));
                bytes.putLong(table + 120 * count, -2000).putLong(table + 128 * count, 2000);
            } else {
                bytes.putShort(256 + 102 * count + 2 * i, (short) 4274);
                bytes.putDouble(table + 120 * count, -2000).putDouble(table + 128 * count, 2000);
            }
            bytes.putInt(256 + 216 * count + 4 * i, 50).putInt(256 + 220 * count + 4 * i, type);
        }
        bytes.position(256 * (count + 1));
        for (int i = 0; i < count * SAMPLES; i++) {
            int value = (int) DIGITAL.get(i / 50 % count, i / 50 / count * 50 + i % 50);
            switch (type) {
                case 3 -> bytes.putShort((short) value);
                case 16 -> bytes.putFloat(value);
                default -> bytes.putShort((short) value).put((byte) (value >> 16));
            }
        }
        if (first) {
            bytes.putInt(RATE << 8 | 3).putInt(3);
        } else {
            bytes.putInt(3 << 8 | 3).putFloat(RATE);
        }
        bytes.putInt(51)
                .putInt(101)
                .putInt(301)
                .putShort((short) 1023)
                .putShort((short) 769)
                .putShort((short) 783);
        bytes.put(new byte[6]).putInt(1).putInt(1).putInt(1);
        return save(file, bytes);
    }

    /** The storage is INT_16, INT_32, IEEE_FLOAT_32, BIG (INT_16, big-endian) or ASCII. */
    static Path brainVision(Path file, String storage, boolean byChannel) throws IOException {
        String stem = file.getFileName().toString().replace(".vhdr", "");
        Matrix stored = byChannel ? DIGITAL : DIGITAL.transpose();
        ByteBuffer bytes = buffer().order(storage.equals("BIG") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < stored.values().length; i++) {
            int value = (int) stored.values()[i];
            switch (storage) {
                case "ASCII" -> bytes.put(ascii(value + ((i + 1) % stored.columns() == 0 ? ".0\r\n" : ".0 ")));
                case "INT_32" -> bytes.putInt(value);
                case "IEEE_FLOAT_32" -> bytes.putFloat(value);
                default -> bytes.putShort((short) value);
            }
        }
        save(file.resolveSibling(stem + ".eeg"), bytes);
        Files.writeString(file.resolveSibling(stem + ".vmrk"), """
                Brain Vision Data Exchange Marker File, Version 1.0
                [Marker Infos]
                Mk1=New Segment,,1,1,0
                Mk2=Stimulus,S  1,101,1,0
                Mk3=Comment,one\\1 two,301,1,0
                """);
        return Files.writeString(file, """
                Brain Vision Data Exchange Header File Version 1.0
                [Common Infos]
                Codepage=UTF-8
                DataFile=STEM.eeg
                MarkerFile=STEM.vmrk
                DataFormat=KIND
                DataOrientation=ORDER
                NumberOfChannels=4
                DataPoints=500
                SamplingInterval=4000
                [Binary Infos]
                BinaryFormat=STORAGE
                [ASCII Infos]
                DecimalSymbol=.
                SkipLines=0
                SkipColumns=0
                [Channel Infos]
                Ch1=C3,,0.5,µV
                Ch2=Cz,,0.0005,mV
                Ch3=C\\14,,500,nV
                Ch4=HEOG,,0.5
                """.replace("STEM", stem)
                .replace("KIND", storage.equals("ASCII") ? "ASCII" : "BINARY")
                .replace("ORDER", byChannel ? "VECTORIZED" : "MULTIPLEXED")
                .replace("STORAGE", storage.equals("BIG") ? "INT_16\nUseBigEndianOrder=YES" : storage));
    }

    /**
     * The amplifier's clock is 100 s behind the recorder's and its times jitter; the markers' clock is 7 s ahead. The
     * amplifier pauses for so many seconds before sample 200. A gyroscope has more channels than the EEG.
     */
    static Path xdf(Path file, double pause) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(ascii("XDF:"));
        String channels = "<channel><label>C3</label><unit>volts</unit><type>EEG</type></channel>"
                + "<channel><label>Cz</label><unit>volts</unit></channel><channel><label>C4</label><unit>volts</unit></channel>"
                + "<channel><label>E4</label><unit>volts</unit><type>EOG</type></channel>";
        chunk(out, 2, 1, buffer().put(info("Cues", "Markers", 1, 0, "string", "")));
        chunk(out, 2, 2, buffer().put(info("Gyro", "Motion", 9, RATE, "int8", "")));
        chunk(out, 2, 3, buffer().put(info("Amp", "EEG", 4, RATE, "double64", channels)));
        chunk(
                out,
                3,
                2,
                buffer().put((byte) 1).put((byte) 2).put((byte) 8).putDouble(1).put(new byte[19]));
        Random jitter = new Random(3);
        for (int first = 0; first < SAMPLES; first += 10) {
            ByteBuffer samples = buffer().put((byte) 4).putInt(10);
            for (int i = first; i < first + 10; i++) {
                samples.put((byte) (i == first ? 8 : 0));
                if (i == first) {
                    samples.putDouble(
                            900 + (double) i / RATE + (i >= 200 ? pause : 0) + 0.002 * (jitter.nextDouble() - 0.5));
                }
                int sample = i;
                IntStream.range(0, 4).forEach(row -> samples.putDouble(MICROVOLTS.get(row, sample) / 1e6));
            }
            chunk(out, 3, 3, samples);
        }
        for (String mark : MARKS) {
            String[] parts = mark.split("@", -1);
            double onset = Double.parseDouble(parts[1]) / RATE;
            ByteBuffer sample = buffer().put((byte) 1)
                    .put((byte) 1)
                    .put((byte) 8)
                    .putDouble(1007 + onset + (onset > 0.8 ? pause : 0));
            chunk(out, 3, 1, sample.put((byte) 1).put((byte) parts[0].length()).put(ascii(parts[0])));
        }
        for (int second = 0; second < 30; second += 5) {
            // One measurement is far off, as when the network was busy.
            chunk(out, 4, 3, buffer().putDouble(900 + second).putDouble(second == 0 ? 100.3 : 100));
            chunk(out, 4, 1, buffer().putDouble(1007 + second).putDouble(-7));
        }
        return Files.write(file, out.toByteArray());
    }

    /** With times, and the marks in a column of their own. */
    static String csv() {
        StringBuilder text = new StringBuilder("time,C3,Cz,Schläfe,marker\n");
        for (int i = 0; i < SAMPLES; i++) {
            String at = "@" + i;
            text.append(i * 4 / 1000.0);
            for (int row = 0; row < 3; row++) {
                text.append(',').append(MICROVOLTS.get(row, i));
            }
            text.append(',')
                    .append(MARKS.stream()
                            .filter(mark -> mark.endsWith(at))
                            .findFirst()
                            .orElse("0")
                            .replace(at, ""))
                    .append('\n');
        }
        return text.toString();
    }

    private static byte[] info(String name, String type, int count, int rate, String format, String channels) {
        return ascii(
                "<?xml version=\"1.0\"?><info><name>" + name + "</name><type>" + type + "</type><channel_count>" + count
                        + "</channel_count><nominal_srate>" + rate + "</nominal_srate><channel_format>" + format
                        + "</channel_format><desc><channels>" + channels + "</channels></desc></info>");
    }

    private static void chunk(ByteArrayOutputStream out, int tag, int stream, ByteBuffer content) {
        ByteBuffer bytes = buffer().put((byte) 4)
                .putInt(content.position() + 6)
                .putShort((short) tag)
                .putInt(stream)
                .put(content.flip());
        out.write(bytes.array(), 0, bytes.position());
    }

    private static Matrix digital() {
        Random random = new Random(1);
        return Matrix.of(4, SAMPLES, (row, i) -> Math.round(60 * random.nextGaussian()));
    }

    private static ByteBuffer buffer() {
        return ByteBuffer.allocate(1 << 15).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }

    private static Path save(Path file, ByteBuffer bytes) throws IOException {
        return Files.write(file, Arrays.copyOf(bytes.array(), bytes.position()));
    }
}
