package org.bcialign.plugin;

import com.sun.jna.Callback;
import com.sun.jna.CallbackReference;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.bcialign.core.util.Text;
import org.bcialign.core.util.Version;
import org.bcialign.spi.InputException;

/** Where the C library enters Java: once through JNI, to get a table of JNA callbacks, and then through those. */
public final class NativeBridge {
    /** BCIALIGN_ABI_VERSION. A library of this version or an older one is served. */
    public static final int ABI_VERSION = 2;

    private static final int BAD_INPUT = -1;
    private static final int FAILED = -3;
    /** JNA frees a callback that Java no longer refers to. */
    private static final List<Entry> ENTRIES = new ArrayList<>();

    /** The C type {@code int (*)(struct frame *)}. */
    public interface Entry extends Callback {
        int invoke(Pointer frame);
    }

    private NativeBridge() {}

    /** Fills C's table of function pointers. */
    public static synchronized void connect(int abiVersion, long table, int size) {
        if (abiVersion > ABI_VERSION) {
            throw new InputException("The C library is newer than the jars of release " + Version.current()
                    + ". Point BCIALIGN_HOME at the release that it was built from, or a later one.");
        }
        if (ENTRIES.isEmpty()) {
            new NativeCalls().table().forEach(call -> ENTRIES.add(pointer -> guarded(call, new CallFrame(pointer))));
        }
        for (int i = 0; i < size; i++) {
            new Pointer(table)
                    .setPointer((long) i * Native.POINTER_SIZE, CallbackReference.getFunctionPointer(ENTRIES.get(i)));
        }
    }

    /** Nothing may be thrown into C. */
    private static int guarded(ToIntFunction<CallFrame> call, CallFrame frame) {
        Thread thread = Thread.currentThread();
        ClassLoader hosts = thread.getContextClassLoader();
        thread.setContextClassLoader(NativeBridge.class.getClassLoader());
        try {
            return call.applyAsInt(frame);
        } catch (InputException e) {
            frame.answer(Text.printable(e.getMessage()));
            return BAD_INPUT;
        } catch (OutOfMemoryError e) {
            frame.answer("Java's memory ran out. Allow more, as with BCIALIGN_JAVA_OPTS=-Xmx8g.");
            return FAILED;
        } catch (Throwable e) {
            frame.answer("bcialign failed, which is a bug to report: " + e + " at "
                    + Arrays.stream(e.getStackTrace()).limit(3).toList());
            return FAILED;
        } finally {
            thread.setContextClassLoader(hosts);
        }
    }
}
