package org.bcialign.formats.io;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bcialign.spi.InputException;

/** Reads text however an editor saved it: UTF-8 or UTF-16, with or without a byte-order mark, or Windows Latin-1. */
public final class TextFiles {
    private static final Charset WINDOWS_LATIN = Charset.forName("windows-1252");
    private static final String UTF8_MARK = "\u00ef\u00bb\u00bf";

    private TextFiles() {}

    public static String read(Path file, long maxBytes) {
        try {
            if (Files.size(file) > maxBytes) {
                throw new InputException("It is larger than the " + (maxBytes >> 20)
                                + " MB that such a text may have. Check that it is the right file.")
                        .in(file);
            }
            return decode(Files.readAllBytes(file));
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        }
    }

    public static String decode(byte[] bytes) {
        Charset charset = charsetOf(bytes);
        String text = charset.equals(StandardCharsets.UTF_8) ? utf8OrLatin(bytes) : new String(bytes, charset);
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** For a text too long to hold. Unless it is UTF-16 it comes as Latin-1, byte for byte, for {@link #redecode}. */
    public static BufferedReader open(Path file) throws IOException {
        byte[] start;
        try (InputStream in = Files.newInputStream(file)) {
            start = in.readNBytes(UTF8_MARK.length());
        }
        Charset marked = charsetOf(start);
        Charset charset = marked.equals(StandardCharsets.UTF_8) ? StandardCharsets.ISO_8859_1 : marked;
        String first = new String(start, charset);
        BufferedReader text = new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset));
        try {
            text.skip(first.equals(UTF8_MARK) ? UTF8_MARK.length() : first.startsWith("\uFEFF") ? 1 : 0);
        } catch (IOException e) {
            text.close();
            throw e;
        }
        return text;
    }

    /** A letter that a Windows editor added to a UTF-8 text must not spoil the other letters. */
    private static String utf8OrLatin(byte[] bytes) {
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        int stray = 0;
        while (decoder.decode(in, out, true).isError()) {
            out.put(new String(new byte[] {in.get()}, WINDOWS_LATIN));
            stray++;
        }
        String text = out.flip().toString();
        boolean mostlyLatin =
                stray > 0 && 2L * stray > text.chars().filter(c -> c > 127).count();
        return mostlyLatin ? new String(bytes, WINDOWS_LATIN) : text;
    }

    /** Decodes text that was first read as Latin-1, byte for byte. */
    public static String redecode(String latin1) {
        for (int i = 0; i < latin1.length(); i++) {
            if (latin1.charAt(i) > 127) {
                return decode(latin1.getBytes(StandardCharsets.ISO_8859_1));
            }
        }
        return latin1;
    }

    /** UTF-16 if the first bytes show it, else UTF-8. */
    public static Charset charsetOf(byte[] bytes) {
        if (bytes.length < 2) {
            return StandardCharsets.UTF_8;
        }
        if ((bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) || (bytes[0] != 0 && bytes[1] == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        boolean bigEndian = (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) || (bytes[0] == 0 && bytes[1] != 0);
        return bigEndian ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }
}
