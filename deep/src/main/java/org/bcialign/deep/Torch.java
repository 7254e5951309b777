package org.bcialign.deep;

import ai.djl.Device;
import ai.djl.engine.Engine;
import ai.djl.engine.EngineException;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.pytorch.engine.PtNDArray;
import ai.djl.pytorch.jni.JniUtils;
import ai.djl.util.Utils;
import java.util.function.Supplier;
import org.bcialign.spi.InputException;

/** Starts the engine, cut off from the network. */
final class Torch {
    private static final String NAME = "PyTorch";

    private Torch() {}

    /** Every thread that trains calls this first. */
    static synchronized void start() {
        // Otherwise DJL would download missing libraries, and report its use from a cloud machine.
        System.setProperty("ai.djl.offline", "true");
        System.setProperty("OPT_OUT_TRACKING", "true");
        if (!Utils.isOfflineMode()) {
            throw new InputException(
                    "DJL_OFFLINE in the environment would let the training engine use the network. Unset it.");
        }
        try {
            Engine.getEngine(NAME);
        } catch (EngineException | IllegalArgumentException e) {
            throw new InputException(
                    "The PyTorch engine could not start (" + (e.getCause() == null ? e : e.getCause())
                            + "). It needs its jars for this platform, and 450 MB in ~/.djl.ai or DJL_CACHE_DIR."
                            + " See docs/reference/deep.md.",
                    e);
        }
        // Sums then have one order, so the seed alone decides the result. Folds still train side by side.
        JniUtils.setNumThreads(1);
    }

    static NDManager newManager() {
        return Engine.getEngine(NAME).newBaseManager(Device.cpu());
    }

    /** Adds the gradients of a loss to its weights. DJL's own collector would admit one thread of the process. */
    static void differentiate(Supplier<NDArray> loss) {
        JniUtils.setGradMode(true);
        try {
            NDArray value = loss.get();
            JniUtils.backward((PtNDArray) value, (PtNDArray) value.onesLike(), false, false);
        } finally {
            JniUtils.setGradMode(false);
        }
    }
}
