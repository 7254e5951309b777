package org.bcialign.workflow.live;

import java.util.Optional;
import org.bcialign.core.live.Adaptation;
import org.bcialign.core.live.AligningSession;
import org.bcialign.core.live.DecodingSession;
import org.bcialign.core.live.LiveSession;
import org.bcialign.core.live.LiveSettings;
import org.bcialign.core.live.Speller;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.formats.stored.PreprocessingCodec;
import org.bcialign.proto.service.AlignmentSettings;
import org.bcialign.proto.service.SessionSettings;
import org.bcialign.proto.service.SpellerSettings;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;
import org.bcialign.workflow.Align;

/** Makes the kind of live session that the settings ask for. */
final class LiveSessions {
    private LiveSessions() {}

    static LiveSession of(Optional<TrainedModel> model, SessionSettings settings, Notices notices) {
        LiveSettings live = live(settings);
        if (!settings.hasAlignment()) {
            return new DecodingSession(
                    model.orElseThrow(() -> new InputException(
                            "No model is named. Give one from `bcialign train`, or ask for alignment alone.")),
                    live,
                    grid(settings),
                    settings.getLearn(),
                    notices);
        }
        if (settings.hasSpeller() || settings.getLearn()) {
            throw new InputException(
                    "Alignment alone gives no decisions, so it can neither spell nor learn. Leave one out.");
        }
        AlignmentSettings alignment = settings.getAlignment();
        if (model.isEmpty()) {
            if (settings.getStep() != 0) {
                throw new InputException("Alignment without a model takes no step. Give a window.");
            }
            return AligningSession.alone(
                    Align.parse(alignment.getMethod()), alignment.getLow(), alignment.getHigh(), live, notices);
        }
        if (!alignment.equals(AlignmentSettings.getDefaultInstance())) {
            throw new InputException(
                    "A model brings its own alignment and band. Leave those settings out, or the model.");
        }
        return AligningSession.withModel(model.get(), live, notices);
    }

    static LiveSettings live(SessionSettings settings) {
        return new LiveSettings(
                settings.getChannelsList(),
                settings.getRate(),
                settings.hasLateness() ? settings.getLateness() : LiveSettings.DEFAULT_LATENESS,
                settings.hasWindow() ? Optional.of(PreprocessingCodec.decode(settings.getWindow())) : Optional.empty(),
                settings.getStep(),
                settings.getCueCodesList(),
                settings.getClassCodesList(),
                settings.getRestCode(),
                new Adaptation(
                        settings.hasWarmUp() ? settings.getWarmUp() : Adaptation.DEFAULT.warmUp(),
                        settings.getHalfLife(),
                        settings.getFreezeAfter()));
    }

    private static Optional<Speller.Grid> grid(SessionSettings settings) {
        SpellerSettings speller = settings.getSpeller();
        return settings.hasSpeller()
                ? Optional.of(new Speller.Grid(
                        speller.getRows(),
                        speller.getColumns(),
                        speller.getSingleCells(),
                        speller.getConfidence(),
                        speller.getSequences(),
                        speller.getLetterCodesList()))
                : Optional.empty();
    }
}
