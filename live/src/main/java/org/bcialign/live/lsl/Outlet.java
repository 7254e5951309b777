package org.bcialign.live.lsl;

import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import java.util.List;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;

/** The sending end of a stream. A push never waits for a listener. */
public final class Outlet implements AutoCloseable {
    private static final int BUFFER_SECONDS = 360;

    private final CApi api;
    private final Pointer outlet;

    public Outlet(Lsl lsl, StreamKind kind) {
        api = lsl.api();
        Pointer info = lsl.create(kind);
        outlet = api.createOutlet(info, 0, BUFFER_SECONDS);
        api.destroyStreaminfo(info);
        if (outlet == null) {
            throw new InputException("liblsl could not open the stream " + kind.name()
                    + ". Check that this program may use the network.");
        }
    }

    /** Sends channels x samples, with a stamp for each sample. */
    public void push(Matrix samples, double... stamps) {
        double[] values = samples.transpose().values();
        api.pushChunkDtn(outlet, values, new NativeLong(values.length), stamps);
    }

    /** Sends one sample, with a text for each channel. */
    public void push(List<String> texts, double stamp) {
        api.pushSampleStrt(outlet, texts.toArray(String[]::new), stamp);
    }

    public boolean hasListener() {
        return api.haveConsumers(outlet) != 0;
    }

    /** Listeners lose what they have not pulled yet. */
    @Override
    public void close() {
        api.destroyOutlet(outlet);
    }
}
