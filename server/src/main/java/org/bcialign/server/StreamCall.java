package org.bcialign.server;

import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.Optional;
import java.util.concurrent.Semaphore;

/**
 * A call with a stream of requests, which holds one of a limited number of places until it ends in any way.
 *
 * <p>It asks for the next request only when the last response is on its way, so a client that does not read cannot
 * fill the server's memory. gRPC makes the callbacks one at a time.
 */
abstract class StreamCall<Q, A> implements StreamObserver<Q> {
    private final ServerCallStreamObserver<A> responses;
    private final Semaphore places;
    private boolean ended;
    private boolean waitingForRoom;

    StreamCall(StreamObserver<A> responses, Semaphore places) {
        this.responses = (ServerCallStreamObserver<A>) responses;
        this.places = places;
    }

    /** Takes a place, or refuses the call. */
    final StreamObserver<Q> start(String refusal) {
        responses.disableAutoRequest();
        responses.setOnCancelHandler(this::end);
        responses.setOnCloseHandler(this::end);
        responses.setOnReadyHandler(() -> {
            if (waitingForRoom) {
                askForNext();
            }
        });
        if (places.tryAcquire()) {
            responses.request(1);
        } else {
            ended = true;
            responses.onError(Calls.exhausted(refusal));
        }
        return this;
    }

    abstract Optional<A> answer(Q request);

    abstract Optional<A> answerLast();

    abstract void release();

    @Override
    public final void onNext(Q request) {
        if (!ended && Calls.attempt(responses, () -> answer(request).ifPresent(responses::onNext))) {
            askForNext();
        } else {
            end();
        }
    }

    @Override
    public final void onError(Throwable failure) {
        end();
    }

    @Override
    public final void onCompleted() {
        boolean answered = !ended && Calls.attempt(responses, () -> answerLast().ifPresent(responses::onNext));
        end();
        if (answered) {
            responses.onCompleted();
        }
    }

    private void askForNext() {
        waitingForRoom = !responses.isReady();
        if (!waitingForRoom && !ended) {
            responses.request(1);
        }
    }

    private void end() {
        if (!ended) {
            ended = true;
            release();
            places.release();
        }
    }
}
