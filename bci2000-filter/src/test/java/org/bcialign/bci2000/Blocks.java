package org.bcialign.bci2000;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.bcialign.spi.Matrix;
import org.bcialign.testing.HostCase;

/** A BCI2000 stream: for each block, its signal and the first value of each state. */
record Blocks(List<Map<String, Long>> states, List<Matrix> signals) {
    private static final int STATE = 3;
    private static final int SIGNAL = 4;
    private static final int STATE_VECTOR = 5;
    private static final int FLOAT32 = 2;

    /** bci_stream2table would round the values. */
    static Blocks read(Path stream) {
        ByteBuffer in;
        try {
            in = ByteBuffer.wrap(Files.readAllBytes(stream)).order(ByteOrder.LITTLE_ENDIAN);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Blocks blocks = new Blocks(new ArrayList<>(), new ArrayList<>());
        Map<String, int[]> places = new HashMap<>();
        while (in.hasRemaining()) {
            int kind = in.get();
            int supplement = in.get();
            int length = length(in);
            ByteBuffer content = in.slice(in.position(), length).order(ByteOrder.LITTLE_ENDIAN);
            in.position(in.position() + length);
            if (kind == STATE) {
                String[] words = StandardCharsets.US_ASCII
                        .decode(content)
                        .toString()
                        .strip()
                        .split(" +");
                places.put(words[0], new int[] {
                    Integer.parseInt(words[3]) * 8 + Integer.parseInt(words[4]), Integer.parseInt(words[1])
                });
            } else if (kind == STATE_VECTOR) {
                blocks.states.add(states(content, places));
            } else if (kind == SIGNAL && supplement == 1) {
                blocks.signals.add(signal(content));
            }
        }
        return blocks;
    }

    private static Map<String, Long> states(ByteBuffer content, Map<String, int[]> places) {
        int bytes = Integer.parseInt(text(content));
        text(content);
        BitSet bits = BitSet.valueOf(content.slice(content.position(), bytes));
        Map<String, Long> values = new HashMap<>();
        places.forEach((name, place) -> values.put(
                name,
                Arrays.stream(bits.get(place[0], place[0] + place[1]).toLongArray())
                        .sum()));
        return values;
    }

    private static Matrix signal(ByteBuffer content) {
        if (content.get() == -1) {
            text(content);
        }
        assertThat((int) content.get()).isEqualTo(FLOAT32);
        Matrix signal = Matrix.zeros(length(content), length(content));
        Arrays.setAll(signal.values(), i -> content.getFloat());
        return signal;
    }

    private static int length(ByteBuffer in) {
        int length = Short.toUnsignedInt(in.getShort());
        return length == 0xFFFF ? Integer.parseInt(text(in)) : length;
    }

    private static String text(ByteBuffer in) {
        StringBuilder text = new StringBuilder();
        for (byte next = in.get(); next != 0; next = in.get()) {
            text.append((char) next);
        }
        return text.toString();
    }

    /** The blocks that hold a decision. */
    private IntStream decided() {
        return IntStream.range(0, states.size())
                .filter(block -> states.get(block).get("DecoderResult") != 0);
    }

    LongStream decided(String state) {
        return decided().mapToLong(block -> states.get(block).get(state));
    }

    double[] decidedOutput() {
        return decided().mapToDouble(block -> signals.get(block).get(0, 0)).toArray();
    }

    /** Channel after channel. */
    double[] signal() {
        return IntStream.range(0, signals.get(0).rows())
                .mapToObj(row -> signals.stream().flatMapToDouble(block -> Arrays.stream(block.row(row))))
                .flatMapToDouble(values -> values)
                .toArray();
    }

    /** The tolerance is relative to the largest score. */
    void assertReplayed(String what, HostCase each, double tolerance) {
        assertClose(
                what,
                decided("DecoderScore")
                        .mapToDouble(bits -> Float.intBitsToFloat((int) bits))
                        .toArray(),
                each.scores(),
                tolerance);
        List<String> classes = each.replayed().keySet().stream()
                .filter(name -> name.startsWith("p_"))
                .map(name -> name.substring(2))
                .toList();
        assertThat(decided("DecoderResult").mapToObj(k -> k == 255 ? "" : classes.get((int) k - 1)))
                .isEqualTo(each.replayed().get("predicted"));
    }

    static void assertClose(String what, double[] actual, double[] expected, double relativeTolerance) {
        HostCase.assertClose(
                what,
                actual,
                expected,
                relativeTolerance * Arrays.stream(expected).map(Math::abs).max().orElseThrow());
    }
}
