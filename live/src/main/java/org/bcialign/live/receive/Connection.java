package org.bcialign.live.receive;

import java.util.function.Consumer;
import org.bcialign.live.lsl.Inlet;
import org.bcialign.live.lsl.Lsl;
import org.bcialign.live.lsl.Sighting;
import org.bcialign.live.lsl.StreamLostException;

/** Empties one inlet from a thread of its own, since liblsl drops what has not been pulled when a source ends. */
final class Connection implements AutoCloseable {
    private static final double PULL_SECONDS = 0.1;

    private final Lsl lsl;
    private final Inlet inlet;
    private final Sighting stream;
    private Thread reader;
    private volatile boolean closing;
    private volatile double lastArrival;

    /** Waits up to so many seconds for samples and passes them on. Says whether any came. */
    @FunctionalInterface
    interface Pull {
        boolean from(Inlet inlet, double timeout, Sighting stream) throws StreamLostException;
    }

    /** Learns the stream's description and its clock. No sample flows yet. */
    Connection(Lsl lsl, Inlet inlet) throws StreamLostException {
        this.lsl = lsl;
        this.inlet = inlet;
        try {
            stream = inlet.describe();
            inlet.correction();
        } catch (StreamLostException e) {
            inlet.close();
            throw e;
        }
    }

    Sighting stream() {
        return stream;
    }

    /** From the return on, no sample of the source is missed. */
    void open() throws StreamLostException {
        inlet.open();
    }

    void read(Pull pull, Consumer<String> lost) {
        lastArrival = lsl.now();
        reader = new Thread(
                () -> {
                    try {
                        while (!closing) {
                            if (pull.from(inlet, PULL_SECONDS, stream)) {
                                lastArrival = lsl.now();
                            }
                        }
                    } catch (StreamLostException e) {
                        lost.accept(e.getMessage());
                    }
                },
                "bcialign-inlet");
        reader.setDaemon(true);
        reader.start();
    }

    boolean isReading() {
        return reader != null && reader.isAlive();
    }

    double silentSeconds() {
        return lsl.now() - lastArrival;
    }

    @Override
    public void close() {
        closing = true;
        if (reader != null) {
            Receiver.await(reader);
        }
        inlet.close();
    }
}
