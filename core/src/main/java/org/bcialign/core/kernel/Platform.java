package org.bcialign.core.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.function.LongSupplier;

/** What this JVM and processor offer. Nothing here prints or fails. */
final class Platform {
    private static final String MODULE = "jdk.incubator.vector";
    private static final String MODULE_LOADER = "jdk.internal.module";
    private static final int MIN_WIDTH = 2;

    private Platform() {}

    /** Whether the JVM was started with the Vector API, or with the right to load it. */
    static boolean mayHaveVectors() {
        return hasModule() || Object.class.getModule().isExported(MODULE_LOADER, Platform.class.getModule());
    }

    static Optional<Lanes> vectorLanes() {
        try {
            if (!hasModule()) {
                // The JVM warns on standard error of an incubating module that is there from its start, and no flag
                // silences it. It says nothing of one that is loaded later, as it loads its own management agent.
                Class.forName(MODULE_LOADER + ".Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, MODULE);
            }
            Lanes lanes = Class.forName(Platform.class.getPackageName() + ".VectorLanes")
                    .asSubclass(Lanes.class)
                    .getDeclaredConstructor()
                    .newInstance();
            return lanes.width() < MIN_WIDTH ? Optional.empty() : Optional.of(lanes);
        } catch (ReflectiveOperationException | LinkageError | RuntimeException e) {
            return Optional.empty();
        }
    }

    private static boolean hasModule() {
        return ModuleLayer.boot().findModule(MODULE).isPresent();
    }

    /** The bytes that the calling thread has taken. Where the JVM does not count them, every loop passes for compiled. */
    static LongSupplier allocationCounter() {
        return ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads
                        && threads.isThreadAllocatedMemorySupported()
                ? threads::getCurrentThreadAllocatedBytes
                : () -> 0;
    }

    /** Without the instruction, Math.fma goes through BigDecimal, and is thousands of times slower. */
    static boolean hasFusedMultiplyAdd() {
        try {
            return Boolean.parseBoolean(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                    .getVMOption("UseFMA")
                    .getValue());
        } catch (LinkageError | RuntimeException e) {
            return false;
        }
    }
}
