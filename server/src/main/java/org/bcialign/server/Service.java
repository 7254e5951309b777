package org.bcialign.server;

import io.grpc.stub.StreamObserver;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.bcialign.core.util.Text;
import org.bcialign.proto.service.AlignRequest;
import org.bcialign.proto.service.AlignResponse;
import org.bcialign.proto.service.BcialignGrpc;
import org.bcialign.proto.service.DeleteModelRequest;
import org.bcialign.proto.service.DeleteModelResponse;
import org.bcialign.proto.service.ListModelsRequest;
import org.bcialign.proto.service.ListModelsResponse;
import org.bcialign.proto.service.ModelInfo;
import org.bcialign.proto.service.PredictRequest;
import org.bcialign.proto.service.PredictResponse;
import org.bcialign.proto.service.SessionRequest;
import org.bcialign.proto.service.SessionResponse;
import org.bcialign.proto.service.TrainRequest;
import org.bcialign.proto.service.TrainResponse;
import org.bcialign.proto.service.UploadModelRequest;

/** The service's calls, each a thin layer over what also runs in process. */
final class Service extends BcialignGrpc.BcialignImplBase {
    private static final String BUSY = "The server is at its limit of " + ServerLimits.JOBS
            + " Align, Train and Predict calls. Try again shortly.";

    private final ModelStore models;
    private final ServerLimits limits;
    private final Semaphore sessions;
    private final Semaphore jobs = new Semaphore(ServerLimits.JOBS);

    Service(ModelStore models, ServerLimits limits) {
        this.models = models;
        this.limits = limits;
        sessions = new Semaphore(limits.sessions());
    }

    /** The sessions and jobs in progress. */
    int busy() {
        return limits.sessions() - sessions.availablePermits() + ServerLimits.JOBS - jobs.availablePermits();
    }

    @Override
    public void align(AlignRequest request, StreamObserver<AlignResponse> responses) {
        reply(responses, () -> asJob(() -> UnaryCalls.align(request)));
    }

    @Override
    public void predict(PredictRequest request, StreamObserver<PredictResponse> responses) {
        reply(responses, () -> asJob(() -> UnaryCalls.predict(models.resolve(request.getModel()), request)));
    }

    @Override
    public void uploadModel(UploadModelRequest request, StreamObserver<ModelInfo> responses) {
        reply(responses, () -> models.add(request.getName(), request.getFile()));
    }

    @Override
    public void listModels(ListModelsRequest request, StreamObserver<ListModelsResponse> responses) {
        reply(
                responses,
                () -> ListModelsResponse.newBuilder()
                        .addAllModels(models.list())
                        .build());
    }

    @Override
    public void deleteModel(DeleteModelRequest request, StreamObserver<DeleteModelResponse> responses) {
        reply(responses, () -> {
            models.delete(request.getName());
            return DeleteModelResponse.getDefaultInstance();
        });
    }

    @Override
    public StreamObserver<TrainRequest> train(StreamObserver<TrainResponse> responses) {
        return new StreamCall<TrainRequest, TrainResponse>(responses, jobs) {
            private final TrainingCall trainer = new TrainingCall();
            private long bytes;

            @Override
            Optional<TrainResponse> answer(TrainRequest request) {
                bytes += request.getSerializedSize();
                if (bytes > ServerLimits.TRAINING_BYTES) {
                    throw Calls.exhausted("Training takes at most 4 GiB of runs. Use `bcialign train` for more.");
                }
                trainer.take(request);
                return Optional.empty();
            }

            @Override
            Optional<TrainResponse> answerLast() {
                return Optional.of(trainer.finish());
            }

            @Override
            void release() {}
        }.start(BUSY);
    }

    @Override
    public StreamObserver<SessionRequest> session(StreamObserver<SessionResponse> responses) {
        return new StreamCall<SessionRequest, SessionResponse>(responses, sessions) {
            private final SessionCall session = new ServedSession(models);

            @Override
            Optional<SessionResponse> answer(SessionRequest request) {
                return Optional.of(session.send(request));
            }

            @Override
            Optional<SessionResponse> answerLast() {
                return Optional.empty();
            }

            @Override
            void release() {
                session.close();
            }
        }.start("The server is at its limit of " + Text.count(limits.sessions(), "session")
                + ". Close one, or raise --max-sessions.");
    }

    private <A> A asJob(Supplier<A> work) {
        if (!jobs.tryAcquire()) {
            throw Calls.exhausted(BUSY);
        }
        try {
            return work.get();
        } finally {
            jobs.release();
        }
    }

    private static <A> void reply(StreamObserver<A> responses, Supplier<A> work) {
        if (Calls.attempt(responses, () -> responses.onNext(work.get()))) {
            responses.onCompleted();
        }
    }
}
