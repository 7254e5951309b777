package org.bcialign.cli;

import com.google.protobuf.ByteString;
import io.grpc.ManagedChannel;
import io.grpc.ManagedChannelBuilder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bcialign.core.live.LiveOutput;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.stored.ModelFile;
import org.bcialign.proto.service.AlignRequest;
import org.bcialign.proto.service.BcialignGrpc;
import org.bcialign.proto.service.HostSettings;
import org.bcialign.proto.service.Mark;
import org.bcialign.proto.service.ModelChoice;
import org.bcialign.proto.service.PredictRequest;
import org.bcialign.proto.service.Run;
import org.bcialign.proto.service.Samples;
import org.bcialign.proto.service.SessionCommand;
import org.bcialign.proto.service.TrialDecision;
import org.bcialign.server.ModelStore;
import org.bcialign.server.RunningServer;
import org.bcialign.server.ServerLimits;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.workflow.ModelSource;
import org.bcialign.workflow.SubjectRun;
import org.bcialign.workflow.live.Engine;
import org.bcialign.workflow.live.SessionChannel;
import org.bcialign.workflow.live.SessionSetup;

/** A server on loopback. A built-in model goes to it by name, and any other as bytes. */
final class ViaGrpc
        implements EntryPoint, EntryPoint.Trains, EntryPoint.Predicts, EntryPoint.Aligns, EntryPoint.Streams {
    private final SimulatedLab lab;
    private final RunningServer server =
            new RunningServer(RunningServer.Address.loopback(0), ModelStore.of(List.of()), new ServerLimits(2));
    private final Engine engine = Engine.of(
            HostSettings.newBuilder().setServer("127.0.0.1:" + server.port()).build());
    private final ManagedChannel channel = ManagedChannelBuilder.forAddress("127.0.0.1", server.port())
            .usePlaintext()
            .build();

    ViaGrpc(SimulatedLab lab) {
        this.lab = lab;
    }

    @Override
    public SimulatedLab lab() {
        return lab;
    }

    @Override
    public void train(String pipeline, Path model) {
        ModelFile.write(
                engine.train(
                        lab.training(pipeline),
                        Stream.of("sim1", "sim2")
                                .map(subject -> new SubjectRun(subject, "", lab.read(subject)))
                                .iterator(),
                        Notices.IGNORE),
                model);
    }

    @Override
    public double[] predict(String model, Adapt adapt, double abstain) {
        Recording recording = lab.newcomer();
        Run.Builder run = Run.newBuilder()
                .addAllChannels(recording.channels())
                .setRate(recording.rate())
                .addSegments(samples(recording.segments().get(0)));
        recording
                .events()
                .forEach(event ->
                        run.addMarks(Mark.newBuilder().setCode(event.code()).setOnset(event.onset())));
        ModelChoice.Builder choice = ModelSource.named(model)
                .trained()
                .map(trained -> ModelChoice.newBuilder().setFile(ByteString.copyFrom(ModelFile.encode(trained))))
                .orElse(ModelChoice.newBuilder().setName(model));
        List<TrialDecision> decisions = BcialignGrpc.newBlockingStub(channel)
                .predict(PredictRequest.newBuilder()
                        .setModel(choice)
                        .addRuns(run)
                        .addAllCueCodes(SimulatedLab.CUES)
                        .setCausal(adapt == Adapt.CAUSAL)
                        .setAbstain(abstain)
                        .build())
                .getDecisionsList();
        return DoubleStream.concat(
                        decisions.stream().mapToDouble(TrialDecision::getScore),
                        decisions.stream().mapToDouble(TrialDecision::getPredicted))
                .toArray();
    }

    @Override
    public double[] align(String method, Adapt adapt) {
        AlignRequest request = AlignRequest.newBuilder()
                .setMethod(method)
                .setCausal(adapt == Adapt.CAUSAL)
                .addAllTrials(lab.trials().stream().map(ViaGrpc::samples).toList())
                .build();
        return BcialignGrpc.newBlockingStub(channel).align(request).getTrialsList().stream()
                .flatMap(trial -> trial.getValuesList().stream())
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    @Override
    public Playing open(String model, Recording recording, boolean speller) {
        Optional<ModelSource> file = ModelSource.named(model).trained().map(ModelSource::of);
        List<String> notices = new ArrayList<>();
        SessionChannel session = engine.open(
                new SessionSetup(
                        file, file.isEmpty() ? model : "", SimulatedLab.settings(recording, speller), Optional.empty()),
                notices::add);
        return new Playing() {
            private LiveOutput all = LiveOutput.NOTHING;

            @Override
            public void mark(Event event) {
                all = all.followedBy(
                        session.push(Matrix.zeros(recording.channels().size(), 0), List.of(event)));
            }

            @Override
            public void push(Matrix block) {
                all = all.followedBy(session.push(block, List.of()));
            }

            @Override
            public void pushAt(double time, Matrix block) {
                all = all.followedBy(session.pushAt(time, block, List.of()));
            }

            @Override
            public Heard finish() {
                all = all.followedBy(session.command(SessionCommand.END_RUN));
                session.close();
                return new Heard(
                        all.decisions().stream()
                                .mapToDouble(each -> each.prediction().score())
                                .toArray(),
                        all.selections().stream()
                                        .map(each -> SimulatedLab.letter(each.row(), each.column()))
                                        .collect(Collectors.joining("", "", " "))
                                + LiveOutput.corrected(all.selections()).stream()
                                        .map(each -> SimulatedLab.letter(each.row(), each.column()))
                                        .collect(Collectors.joining()),
                        notices);
            }
        };
    }

    @Override
    public void close() {
        channel.shutdownNow();
        engine.close();
        server.close();
    }

    private static Samples samples(Matrix block) {
        return Samples.newBuilder()
                .setChannels(block.rows())
                .addAllValues(Arrays.stream(block.values()).boxed().toList())
                .build();
    }
}
