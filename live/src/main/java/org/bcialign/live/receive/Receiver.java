package org.bcialign.live.receive;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.bcialign.live.lsl.InSight;
import org.bcialign.live.lsl.Inlet;
import org.bcialign.live.lsl.Lsl;
import org.bcialign.live.lsl.Sighting;
import org.bcialign.live.lsl.StreamLostException;
import org.bcialign.spi.InputException;

/** Keeps a signal and its markers connected for as long as they can be found. */
public final class Receiver implements AutoCloseable {
    private static final double LOOK_SECONDS = 1;
    /** Between looks while the signal flows. A pulled cable ends no connection, so only a look finds its successor. */
    private static final long REST_MILLIS = 2000;

    private static final double SILENT_SECONDS = 2;

    private final Lsl lsl;
    private final Executor session;
    private final StreamListener listener;
    private final Role signal;
    private final Optional<Role> markers;
    private final Thread finder = new Thread(this::keepLooking, "bcialign-finder");
    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile boolean unnamedMarkersWanted = true;
    private boolean begun;

    /**
     * Starts to look.
     *
     * @param markers empty to take none
     * @param session runs each call of the listener, in order, and each failure that must end the session
     */
    public Receiver(
            Lsl lsl, StreamChoice signal, Optional<StreamChoice> markers, Executor session, StreamListener listener) {
        this.lsl = lsl;
        this.session = session;
        this.listener = listener;
        this.signal = new Role(signal, listener::signalFound, listener::signalLost);
        this.markers = markers.map(choice -> new Role(choice, listener::markersFound, listener::markersLost));
        finder.setDaemon(true);
        finder.start();
    }

    /** The events now come from elsewhere, so a marker stream that turns up later is somebody else's. */
    public void takeNoUnnamedMarkers() {
        unnamedMarkersWanted = false;
    }

    /** Nothing is handed to the session after this. Its executor must not block meanwhile. */
    @Override
    public void close() {
        closed.countDown();
        await(finder);
    }

    /** Native memory must not be freed under a thread that still uses it, so an interruption does not end the wait. */
    static void await(Thread thread) {
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void keepLooking() {
        try {
            do {
                List<Boolean> before = reading();
                try (InSight look = lsl.look(LOOK_SECONDS)) {
                    // A source that ended during the look may still have answered it.
                    if (reading().equals(before)) {
                        connect(look);
                    }
                }
            } while (!closed.await(signal.isReading() ? REST_MILLIS : 0, TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException e) {
            session.execute(() -> {
                throw e;
            });
        } finally {
            signal.disconnect();
            markers.ifPresent(Role::disconnect);
        }
    }

    private List<Boolean> reading() {
        return List.of(signal.isReading(), markers.filter(Role::isReading).isPresent());
    }

    /** The markers open first and the signal at once after them, as a source may start when either has a listener. */
    private void connect(InSight look) {
        List<Sighting> inSight = look.streams();
        Optional<Role> wanted = markers.filter(role -> unnamedMarkersWanted || role.choice.isNamed());
        Optional<Sighting> newSignal = signal.successorAmong(inSight);
        Optional<Sighting> newMarkers = wanted.flatMap(role -> role.successorAmong(inSight));
        boolean markersAwaited = !begun
                && newMarkers.isEmpty()
                && wanted.filter(role -> role.choice.isNamed()).isPresent();
        if (!signal.isReading() && newSignal.isEmpty()) {
            signal.tell(signal.choice.awaited(inSight));
        } else if (markersAwaited) {
            wanted.get().tell(wanted.get().choice.awaited(inSight));
        } else if (closed.getCount() > 0) {
            newMarkers.ifPresent(seen -> wanted.get().prepare(look, seen));
            newSignal.ifPresent(seen -> signal.prepare(look, seen));
            wanted.ifPresent(role -> role.start(this::pullMarkers));
            signal.start((inlet, timeout, stream) -> pullSamples(inlet, timeout));
            begun |= signal.isReading();
        }
    }

    private boolean pullSamples(Inlet inlet, double timeout) throws StreamLostException {
        double correction = inlet.correction();
        Inlet.Block block = inlet.pull(timeout);
        double arrival = lsl.now();
        if (block.stamps().length > 0) {
            session.execute(() -> listener.samples(block, correction, arrival));
        }
        return block.stamps().length > 0;
    }

    private boolean pullMarkers(Inlet inlet, double timeout, Sighting stream) throws StreamLostException {
        double correction = inlet.correction();
        List<Inlet.Texts> samples =
                stream.info().numbers().isPresent() ? inlet.pullNumbersAsText(timeout) : inlet.pullText(timeout);
        if (!samples.isEmpty()) {
            session.execute(() -> listener.markers(samples, correction));
        }
        return !samples.isEmpty();
    }

    /** The signal or the markers, with its connection. */
    private final class Role {
        private final StreamChoice choice;
        private final Consumer<Sighting> found;
        private final Consumer<String> lost;
        private Optional<Connection> connection = Optional.empty();
        private boolean prepared;
        private String told = "";

        Role(StreamChoice choice, Consumer<Sighting> found, Consumer<String> lost) {
            this.choice = choice;
            this.found = found;
            this.lost = lost;
        }

        boolean isReading() {
            return connection.filter(Connection::isReading).isPresent();
        }

        /** A stream to connect to, unless the present one is alive. Doubt ends a session only before it has begun. */
        Optional<Sighting> successorAmong(List<Sighting> inSight) {
            if (isReading()) {
                Connection present = connection.orElseThrow();
                if (present.silentSeconds() < SILENT_SECONDS
                        || inSight.stream()
                                .anyMatch(seen ->
                                        seen.uid().equals(present.stream().uid()))) {
                    return Optional.empty();
                }
            }
            try {
                return choice.among(inSight);
            } catch (InputException doubt) {
                if (!begun) {
                    throw doubt;
                }
                tell(doubt.getMessage());
                return Optional.empty();
            }
        }

        void prepare(InSight look, Sighting seen) {
            if (isReading()) {
                disconnect();
                session.execute(() -> lost.accept("its source has started again"));
            }
            disconnect();
            try {
                connection = Optional.of(new Connection(lsl, look.connect(seen)));
                prepared = true;
            } catch (StreamLostException e) {
                tell("The stream " + seen.name() + " is in sight, but " + e.getMessage() + ".");
            }
        }

        void start(Connection.Pull pull) {
            if (!prepared) {
                return;
            }
            prepared = false;
            Connection fresh = connection.orElseThrow();
            try {
                fresh.open();
                choice.follow(fresh.stream());
                told = "";
                session.execute(() -> found.accept(fresh.stream()));
                fresh.read(pull, why -> session.execute(() -> lost.accept(why)));
            } catch (StreamLostException e) {
                tell("The stream " + fresh.stream().name() + " is in sight, but " + e.getMessage() + ".");
            }
        }

        void disconnect() {
            connection.ifPresent(Connection::close);
            connection = Optional.empty();
        }

        void tell(String message) {
            if (!message.equals(told)) {
                told = message;
                session.execute(() -> listener.news(message));
            }
        }
    }
}
