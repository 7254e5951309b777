package org.bcialign.formats.recording.openvibe;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.io.TextFiles;
import org.bcialign.spi.InputException;

/** A node of OpenViBE's EBML, whose identifiers have 64 bits and so take up to 10 bytes. */
record Element(long id, ByteBuffer content) {
    static final int MAX_PREFIX_BYTES = 20;

    private static final int MAX_NUMBER_BYTES = 10;

    /** Reads an identifier or a size, whose leading zero bits count its further bytes. Empty if the buffer ends. */
    static Optional<Long> number(ByteBuffer bytes) {
        int start = bytes.position();
        int zeros = 0;
        while (zeros < MAX_NUMBER_BYTES
                && zeros / Byte.SIZE < bytes.remaining()
                && (bytes.get(start + zeros / Byte.SIZE) & (0x80 >> (zeros % Byte.SIZE))) == 0) {
            zeros++;
        }
        if (zeros == MAX_NUMBER_BYTES || zeros >= bytes.remaining()) {
            return Optional.empty();
        }
        long value = 0;
        for (int i = 0; i <= zeros; i++) {
            int marker = i == zeros / Byte.SIZE ? 0x80 >> (zeros % Byte.SIZE) : 0;
            value = value << Byte.SIZE | ((bytes.get() & 0xFF) ^ marker);
        }
        return Optional.of(value);
    }

    static InputException damaged() {
        return new InputException("A block of its stream is damaged. Copy or record the file again.");
    }

    List<Element> children(long wanted) {
        List<Element> children = new ArrayList<>();
        ByteBuffer rest = content.duplicate();
        while (rest.hasRemaining()) {
            long child = number(rest).orElseThrow(Element::damaged);
            int size = number(rest)
                    .filter(bytes -> bytes >= 0 && bytes <= rest.remaining())
                    .orElseThrow(Element::damaged)
                    .intValue();
            if (child == wanted) {
                Limits.requireEvents(children.size());
                children.add(
                        new Element(child, rest.slice(rest.position(), size).order(ByteOrder.LITTLE_ENDIAN)));
            }
            rest.position(rest.position() + size);
        }
        return children;
    }

    /** The node at the end of a path of identifiers, which must be there. */
    Element child(long... path) {
        Element node = this;
        for (long wanted : path) {
            node = node.children(wanted).stream().findFirst().orElseThrow(Element::damaged);
        }
        return node;
    }

    long integer() {
        long value = 0;
        for (int i = 0; i < content.limit(); i++) {
            value = value << Byte.SIZE | (content.get(i) & 0xFF);
        }
        return value;
    }

    /** From 32.32 fixed point. */
    double seconds() {
        return (double) integer() / 0x1p32;
    }

    String text() {
        byte[] bytes = new byte[content.limit()];
        content.get(0, bytes);
        return TextFiles.decode(bytes).replace("\0", "");
    }
}
