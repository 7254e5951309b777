package org.bcialign.server;

import io.grpc.Context;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.StreamObserver;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.bcialign.spi.InputException;

/** Runs the work of a call: stops it when the caller goes or its deadline passes, and turns failures into statuses. */
final class Calls {
    /** A status travels in a header, whose size is limited. */
    private static final int LONGEST_DESCRIPTION = 1500;

    private Calls() {}

    /** Gives false once the call has been ended with an error. */
    static boolean attempt(StreamObserver<?> responses, Runnable work) {
        Context context = Context.current();
        Interrupter interrupter = new Interrupter();
        context.addListener(interrupter, Runnable::run);
        try {
            work.run();
            return true;
        } catch (RuntimeException | OutOfMemoryError e) {
            Status status = statusOf(e);
            String description = Objects.toString(status.getDescription(), "");
            responses.onError(status.withDescription(
                            description.substring(0, Math.min(description.length(), LONGEST_DESCRIPTION)))
                    .asRuntimeException());
            return false;
        } finally {
            context.removeListener(interrupter);
            interrupter.disarm();
        }
    }

    static StatusRuntimeException exhausted(String message) {
        return Status.RESOURCE_EXHAUSTED.withDescription(message).asRuntimeException();
    }

    private static Status statusOf(Throwable failure) {
        if (failure instanceof StatusRuntimeException known) {
            return known.getStatus();
        }
        if (failure instanceof InputException) {
            return Status.INVALID_ARGUMENT.withDescription(failure.getMessage());
        }
        if (failure instanceof CancellationException) {
            return Status.CANCELLED.withDescription(failure.getMessage());
        }
        if (failure instanceof OutOfMemoryError) {
            return exhausted("The server's memory ran out. Send less, or start it with BCIALIGN_JAVA_OPTS=-Xmx8g.")
                    .getStatus();
        }
        System.getLogger("org.bcialign").log(System.Logger.Level.ERROR, "A call failed.", failure);
        return Status.INTERNAL.withDescription("bcialign failed, which is a bug to report: " + failure);
    }

    /** Interrupts the working thread, but never once that has moved on to another call. */
    private static final class Interrupter implements Context.CancellationListener {
        private final Thread thread = Thread.currentThread();
        private boolean armed = true;

        @Override
        public synchronized void cancelled(Context context) {
            if (armed) {
                thread.interrupt();
            }
        }

        synchronized void disarm() {
            armed = false;
            Thread.interrupted();
        }
    }
}
