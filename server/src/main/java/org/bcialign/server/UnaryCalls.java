package org.bcialign.server;

import java.util.ArrayList;
import java.util.List;
import org.bcialign.core.epoch.Flag;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.notice.PendingNotices;
import org.bcialign.core.signal.Recording;
import org.bcialign.proto.service.AlignRequest;
import org.bcialign.proto.service.AlignResponse;
import org.bcialign.proto.service.PredictRequest;
import org.bcialign.proto.service.PredictResponse;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.InputException;
import org.bcialign.workflow.Align;
import org.bcialign.workflow.BareTrials;
import org.bcialign.workflow.ModelSource;
import org.bcialign.workflow.Predict;

/** The calls that answer one request: each reads its message, and runs the job. */
final class UnaryCalls {
    private UnaryCalls() {}

    static AlignResponse align(AlignRequest request) {
        PendingNotices notices = new PendingNotices();
        Align.Result result = new Align(
                        Align.parse(request.getMethod()),
                        adapt(request.getCausal()),
                        !request.getDropFlagged(),
                        notices)
                .session(BareTrials.unlabelled(
                        request.getTrialsList().stream().map(Messages::matrix).toList(), 1));
        return AlignResponse.newBuilder()
                .addAllTrials(result.trials().signals().stream()
                        .map(Messages::samples)
                        .toList())
                .addAllFlags(result.flags().stream().map(Flag::toString).toList())
                .addAllNotices(notices.collect())
                .build();
    }

    static PredictResponse predict(ModelSource source, PredictRequest request) {
        PendingNotices notices = new PendingNotices();
        List<Recording> recordings = new ArrayList<>();
        Runs.Assembler runs = new Runs.Assembler((first, recording) -> recordings.add(recording));
        request.getRunsList().forEach(runs::add);
        runs.flush();
        if (recordings.isEmpty()) {
            throw new InputException("No run was given. Send at least one.");
        }
        TrainedModel model = source.fittedTo(recordings.get(0), notices);
        PredictResponse.Builder response =
                PredictResponse.newBuilder().addAllClasses(model.preprocessing().classes());
        new Predict(model, adapt(request.getCausal()), request.getCueCodesList(), request.getAbstain(), notices)
                .recordings("The session", recordings)
                .forEach(prediction -> response.addDecisions(Messages.decision(prediction)));
        return response.addAllNotices(notices.collect()).build();
    }

    private static Adapt adapt(boolean causal) {
        return causal ? Adapt.CAUSAL : Adapt.OFFLINE;
    }
}
