package org.bcialign.cli.terminal;

import com.sun.jna.Function;
import com.sun.jna.Pointer;
import com.sun.jna.WString;
import com.sun.jna.ptr.IntByReference;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;

/** Standard output or error, in UTF-8. A Windows console would read that in its own code page, so it gets UTF-16. */
public final class StandardStream extends Writer {
    private static final int STD_OUTPUT_HANDLE = -11;
    private static final int STD_ERROR_HANDLE = -12;

    private final Writer bytes;
    private final int windowsHandle;

    private StandardStream(FileDescriptor descriptor, int windowsHandle) {
        bytes = new OutputStreamWriter(new FileOutputStream(descriptor), StandardCharsets.UTF_8);
        this.windowsHandle = windowsHandle;
    }

    public static PrintWriter out() {
        return new PrintWriter(new StandardStream(FileDescriptor.out, STD_OUTPUT_HANDLE), true);
    }

    public static PrintWriter err() {
        return new PrintWriter(new StandardStream(FileDescriptor.err, STD_ERROR_HANDLE), true);
    }

    @Override
    public void write(char[] characters, int offset, int length) throws IOException {
        String text = new String(characters, offset, length);
        // ASCII is the same in every code page, and spares the loading of JNA.
        if (File.separatorChar != '\\' || text.chars().allMatch(letter -> letter < 0x80) || !writeToConsole(text)) {
            bytes.write(text);
        }
    }

    @Override
    public void flush() throws IOException {
        bytes.flush();
    }

    @Override
    public void close() throws IOException {
        flush();
    }

    /** False where the stream is a file or a pipe, for which Windows refuses the call. */
    private boolean writeToConsole(String text) throws IOException {
        bytes.flush();
        try {
            Pointer console = kernel("GetStdHandle").invokePointer(new Object[] {windowsHandle});
            return kernel("WriteConsoleW").invokeInt(new Object[] {
                        console, new WString(text), text.length(), new IntByReference(), null
                    })
                    != 0;
        } catch (LinkageError e) {
            return false;
        }
    }

    private static Function kernel(String name) {
        return Function.getFunction("kernel32", name, Function.ALT_CONVENTION);
    }
}
