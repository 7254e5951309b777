package org.bcialign.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.within;

import com.google.protobuf.ByteString;
import io.grpc.CallOptions;
import io.grpc.ManagedChannel;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.protobuf.ProtoUtils;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.reflection.v1.ServerReflectionRequest;
import io.grpc.stub.ClientCalls;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.geometry.Means;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.stored.ModelFile;
import org.bcialign.formats.stored.PreprocessingCodec;
import org.bcialign.proto.service.AlignRequest;
import org.bcialign.proto.service.AlignResponse;
import org.bcialign.proto.service.BcialignGrpc;
import org.bcialign.proto.service.DeleteModelRequest;
import org.bcialign.proto.service.HostSettings;
import org.bcialign.proto.service.ListModelsRequest;
import org.bcialign.proto.service.ModelChoice;
import org.bcialign.proto.service.PredictRequest;
import org.bcialign.proto.service.PredictResponse;
import org.bcialign.proto.service.Run;
import org.bcialign.proto.service.TrainRequest;
import org.bcialign.proto.service.TrainSettings;
import org.bcialign.proto.service.TrialDecision;
import org.bcialign.proto.service.UploadModelRequest;
import org.bcialign.spi.Matrix;
import org.bcialign.testing.Simulated;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UnaryCallsTest {
    private final RunningServer server = Client.server(1);
    private final ManagedChannel channel = Client.channel(server.port());
    private final BcialignGrpc.BcialignBlockingStub stub = BcialignGrpc.newBlockingStub(channel);

    @AfterEach
    void stop() {
        channel.shutdownNow();
        server.close();
    }

    private static UploadModelRequest upload(String name, ByteString file) {
        return UploadModelRequest.newBuilder().setName(name).setFile(file).build();
    }

    @Test
    void aModelTrainedAndKeptThereDecodesAsOneTrainedHere() {
        Stream<TrainRequest> runs = IntStream.rangeClosed(1, 4)
                .boxed()
                .flatMap(subject -> inTwoParts(Simulated.recording(Paradigms.MOTOR_IMAGERY, subject), "s" + subject))
                .map(run -> TrainRequest.newBuilder().setRun(run).build());
        TrainSettings settings = TrainSettings.newBuilder()
                .setPipeline("ea-csp-lda")
                .setRecipe(PreprocessingCodec.encode(Client.MODEL.preprocessing()).toBuilder()
                        .clearChannels()
                        .clearRate()
                        .clearDecimate())
                .build();
        try (RemoteEngine engine = new RemoteEngine(Client.at(server).build())) {
            stub.uploadModel(upload(
                    "hands",
                    engine.train(Stream.concat(
                                            Stream.of(TrainRequest.newBuilder()
                                                    .setSettings(settings)
                                                    .build()),
                                            runs)
                                    .iterator())
                            .getModelFile()));
        }
        assertThat(stub.listModels(ListModelsRequest.getDefaultInstance()).getModelsList())
                .singleElement()
                .matches(info ->
                        info.getName().equals("hands") && info.getClassesList().equals(List.of("left", "right")));
        PredictResponse response = stub.predict(PredictRequest.newBuilder()
                .setModel(ModelChoice.newBuilder().setName("hands"))
                .addAllRuns(Runs.of(Client.PERSON, "", ""))
                .setCausal(true)
                .build());
        assertThat(response.getDecisionsList().stream()
                        .mapToDouble(TrialDecision::getScore)
                        .toArray())
                .containsExactly(Client.replayed(HostSettings.newBuilder(), Client.PERSON), within(1e-9));
    }

    private static Stream<Run> inTwoParts(Recording recording, String subject) {
        Matrix signal = recording.segments().get(0);
        return Stream.of(
                Runs.of(recording.withSegments(List.of(signal.sliceColumns(0, 1000))), subject, "")
                        .get(0),
                Run.newBuilder()
                        .setContinues(true)
                        .addSegments(Messages.samples(signal.sliceColumns(1000, signal.columns())))
                        .build());
    }

    @Test
    void alignedTrialsHaveTheIdentityForTheirMean() {
        AlignResponse response = stub.align(AlignRequest.newBuilder()
                .addAllTrials(Simulated.cohort(Paradigms.MOTOR_IMAGERY).sessions().get(0).matrices().stream()
                        .map(Messages::samples)
                        .toList())
                .build());
        Matrix mean = Means.euclid(response.getTrialsList().stream()
                .map(Messages::matrix)
                .map(Spd::covariance)
                .toList());
        assertThat(mean.values()).containsExactly(Matrix.identity(8).values(), within(1e-9));
    }

    @Test
    void aModelsNameIsNeverAPathAndIsNeverOverwritten(@TempDir Path folder) {
        Path onDisk = folder.resolve("hands.model");
        ModelFile.write(Client.MODEL, onDisk);
        ByteString file = Messages.inline(Client.MODEL).getFile();
        assertThat(Client.refusal(() -> stub.predict(PredictRequest.newBuilder()
                                .setModel(ModelChoice.newBuilder().setName(onDisk.toString()))
                                .build()))
                        .getCode())
                .isEqualTo(Status.Code.NOT_FOUND);
        assertThat(Client.refusal(() -> stub.uploadModel(upload("../hands", file)))
                        .getCode())
                .isEqualTo(Status.Code.INVALID_ARGUMENT);
        assertThat(Client.refusal(() -> stub.uploadModel(upload("cut", file.substring(0, 100))))
                        .getDescription())
                .contains("damaged");
        stub.uploadModel(upload("hands", file));
        UploadModelRequest other = upload(
                "hands",
                Messages.inline(Simulated.model(Paradigms.MOTOR_IMAGERY, "ea-mdm"))
                        .getFile());
        assertThat(Client.refusal(() -> stub.uploadModel(other)).getCode()).isEqualTo(Status.Code.ALREADY_EXISTS);
        stub.deleteModel(DeleteModelRequest.newBuilder().setName("hands").build());
        assertThat(stub.uploadModel(other).getPipeline()).isEqualTo("ea-mdm");
    }

    @Test
    void anOversizeOrMalformedRequestIsRefusedAndTheServerGoesOn() {
        Status oversize = Client.refusal(
                () -> stub.uploadModel(upload("big", ByteString.copyFrom(new byte[ServerLimits.MESSAGE_BYTES]))));
        assertThat(oversize.getCode()).isEqualTo(Status.Code.RESOURCE_EXHAUSTED);
        assertThat(oversize.getDescription()).contains(Integer.toString(ServerLimits.MESSAGE_BYTES));

        // These bytes stand where a Samples message or an OpenSession should.
        UploadModelRequest garbled = upload("\uffff", ByteString.copyFrom(new byte[] {-1, -1, -1}));
        for (MethodDescriptor<?, ?> method : List.of(BcialignGrpc.getAlignMethod(), BcialignGrpc.getSessionMethod())) {
            MethodDescriptor.Marshaller<UploadModelRequest> wrong = ProtoUtils.marshaller(garbled);
            Status malformed = Client.refusal(() -> ClientCalls.blockingUnaryCall(
                    channel, method.toBuilder(wrong, wrong).build(), CallOptions.DEFAULT, garbled));
            assertThat(malformed.getCode()).isEqualTo(Status.Code.INVALID_ARGUMENT);
            assertThat(malformed.getDescription()).contains("service.proto");
        }
        assertThat(Client.refusal(() -> stub.align(AlignRequest.getDefaultInstance()))
                        .getDescription())
                .contains("one or more trials");
        assertThatCode(() -> Client.eventually(() -> server.busy() == 0)).doesNotThrowAnyException();
        assertThat(Client.replayed(Client.at(server), Client.PERSON)).hasSize(40);
    }

    @Test
    void itReportsItsHealthAndDescribesItself() throws Exception {
        assertThat(HealthGrpc.newBlockingStub(channel)
                        .check(HealthCheckRequest.newBuilder()
                                .setService(BcialignGrpc.SERVICE_NAME)
                                .build())
                        .getStatus())
                .isEqualTo(HealthCheckResponse.ServingStatus.SERVING);
        var reflection = ServerReflectionGrpc.newBlockingV2Stub(channel).serverReflectionInfo();
        reflection.write(ServerReflectionRequest.newBuilder()
                .setFileContainingSymbol(BcialignGrpc.SERVICE_NAME)
                .build());
        assertThat(reflection
                        .read()
                        .getFileDescriptorResponse()
                        .getFileDescriptorProto(0)
                        .toStringUtf8())
                .contains("SessionSettings");
    }
}
