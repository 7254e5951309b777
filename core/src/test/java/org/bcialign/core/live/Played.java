package org.bcialign.core.live;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bcialign.core.epoch.Epocher;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/** Plays simulated recordings through live sessions. */
final class Played {
    private Played() {}

    static LiveSettings settings(Recording recording, double step, Adaptation adaptation) {
        return new LiveSettings(
                recording.channels(),
                recording.rate(),
                10,
                Optional.empty(),
                step,
                List.of(),
                List.of(),
                "",
                adaptation);
    }

    static DecodingSession decoder(TrainedModel model, LiveSettings settings) {
        return new DecodingSession(model, settings, Optional.empty(), false, Notices.IGNORE);
    }

    /** Each mark is sent {@code delay} seconds after its onset. */
    static List<LiveOutput> outputs(LiveSession session, Recording recording, int chunk, double delay) {
        Matrix signal = recording.segments().get(0);
        Deque<Event> marks = new ArrayDeque<>(recording.events());
        List<LiveOutput> outputs = new ArrayList<>();
        for (int from = 0; from < signal.columns(); from += chunk) {
            int to = Math.min(signal.columns(), from + chunk);
            List<Event> due = new ArrayList<>();
            while (!marks.isEmpty()
                    && (marks.peek().onset() + delay <= to / recording.rate() || to == signal.columns())) {
                due.add(marks.poll());
            }
            outputs.add(session.push(signal.sliceColumns(from, to), due));
        }
        outputs.add(session.endRun());
        return outputs;
    }

    static List<LiveOutput.Timed> decisions(LiveSession session, Recording recording, int chunk, double delay) {
        return outputs(session, recording, chunk, delay).stream()
                .flatMap(output -> output.decisions().stream())
                .toList();
    }

    static double[] scores(LiveSession session, Recording recording) {
        return scores(decisions(session, recording, 32, 0));
    }

    static double[] scores(List<LiveOutput.Timed> decisions) {
        return decisions.stream().mapToDouble(each -> each.prediction().score()).toArray();
    }

    static double[] predicted(TrainedModel model, Recording... runs) {
        Epocher epocher = model.epocher(List.of(), Notices.IGNORE);
        Stream.of(runs).forEach(epocher::add);
        return model.predict(epocher.finish("", ""), Adapt.CAUSAL, Notices.IGNORE).stream()
                .mapToDouble(Prediction::score)
                .toArray();
    }

    static Recording changed(Recording recording, Matrix.Entries entries) {
        return recording.withSegments(List.of(Matrix.of(recording.channels().size(), recording.samples(), entries)));
    }
}
