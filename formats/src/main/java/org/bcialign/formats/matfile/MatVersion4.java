package org.bcialign.formats.matfile;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bcialign.spi.Notices;

/** Version 4: a run of matrices, each after five integers and its name. */
final class MatVersion4 {
    private static final int HEADER = 20;
    private static final int LONGEST_NAME = 64;
    private static final List<MatStorage> PRECISIONS = List.of(
            MatStorage.DOUBLE,
            MatStorage.SINGLE,
            MatStorage.INT32,
            MatStorage.INT16,
            MatStorage.UINT16,
            MatStorage.UINT8);

    /** The decimal digits of the code are the byte order, zero, the precision, and numeric, text or sparse. */
    private record Header(ByteOrder order, int code, int rows, int columns, boolean complex, String name, int length) {
        MatStorage storage() {
            return PRECISIONS.get(code / 10 % 10);
        }

        String type() {
            return code % 10 == 1 ? "char" : code % 10 == 2 ? "sparse matrix" : complex ? "complex double" : "double";
        }
    }

    private MatVersion4() {}

    static boolean recognises(String head) {
        return header(ByteBuffer.wrap(head.getBytes(StandardCharsets.ISO_8859_1)))
                .isPresent();
    }

    static Map<String, MatNode> variables(Path file, Notices notices) throws IOException {
        Map<String, MatNode> variables = new LinkedHashMap<>();
        long size = Files.size(file);
        for (long start = 0; start < size; ) {
            Optional<Header> found = header(MatFile.bytes(file, start, HEADER + LONGEST_NAME, false));
            double length = found.map(
                            h -> (double) h.rows() * h.columns() * h.storage().width() * (h.complex() ? 2 : 1))
                    .orElse(Double.NaN);
            if (found.isEmpty() || start + found.get().length() + length > size) {
                notices.warn(MatFile.CUT_SHORT);
                break;
            }
            Header header = found.get();
            long first = start + header.length();
            MatNode.Content content = new MatNode.Content() {
                @Override
                public double[] values() {
                    return header.storage()
                            .read(MatFile.bytes(file, first, (long) length, false)
                                    .order(header.order()));
                }
            };
            variables.put(
                    header.name(),
                    new MatNode(header.name(), header.type(), new int[] {header.rows(), header.columns()}, content));
            MatFile.requireFew(variables.size());
            start = first + (long) length;
        }
        return variables;
    }

    private static Optional<Header> header(ByteBuffer bytes) {
        if (bytes.limit() < HEADER) {
            return Optional.empty();
        }
        boolean big = bytes.order(ByteOrder.BIG_ENDIAN).getInt(0) / 1000 == 1;
        int[] words = new int[HEADER / Integer.BYTES];
        bytes.order(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                .asIntBuffer()
                .get(words);
        int code = words[0] - (big ? 1000 : 0);
        boolean valid = code >= 0 && code / 10 < PRECISIONS.size() && code % 10 <= 2 && (words[1] | words[2]) >= 0;
        if (!valid || (words[3] & ~1) != 0 || words[4] < 2 || words[4] > bytes.limit() - HEADER) {
            return Optional.empty();
        }
        String name = StandardCharsets.ISO_8859_1
                .decode(bytes.slice(HEADER, words[4]))
                .toString();
        return name.matches("\\w+\0")
                ? Optional.of(new Header(
                        bytes.order(), code, words[1], words[2], words[3] == 1, name.trim(), HEADER + words[4]))
                : Optional.empty();
    }
}
