package org.bcialign.server;

import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.notice.PendingNotices;
import org.bcialign.core.signal.Recording;
import org.bcialign.proto.service.Run;
import org.bcialign.proto.service.TrainRequest;
import org.bcialign.proto.service.TrainResponse;
import org.bcialign.proto.service.TrainSettings;
import org.bcialign.spi.InputException;
import org.bcialign.workflow.StreamedTraining;
import org.bcialign.workflow.SubjectRun;
import org.bcialign.workflow.live.ModelDescription;

/** The server's side of Train: the settings, then the runs. */
final class TrainingCall {
    private final PendingNotices notices = new PendingNotices();
    private final Runs.Assembler runs = new Runs.Assembler(this::add);
    private StreamedTraining training;

    void take(TrainRequest request) {
        if (training == null ? !request.hasSettings() : !request.hasRun()) {
            throw new InputException("Training takes its settings first, and only runs after them.");
        }
        if (request.hasRun()) {
            runs.add(request.getRun());
        } else {
            training = new StreamedTraining(request.getSettings(), notices);
        }
    }

    TrainResponse finish() {
        runs.flush();
        TrainedModel model = (training == null
                        ? new StreamedTraining(TrainSettings.getDefaultInstance(), notices)
                        : training)
                .finish();
        return TrainResponse.newBuilder()
                .setModelFile(Messages.inline(model).getFile())
                .setModel(ModelDescription.of("", model))
                .addAllNotices(notices.collect())
                .build();
    }

    private void add(Run first, Recording recording) {
        training.add(new SubjectRun(
                first.getSubject().isEmpty() ? "The subject" : first.getSubject(), first.getSession(), recording));
    }
}
