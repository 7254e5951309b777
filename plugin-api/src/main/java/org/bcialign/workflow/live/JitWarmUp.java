package org.bcialign.workflow.live;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import org.bcialign.core.live.LiveSession;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.signal.Event;
import org.bcialign.proto.service.SessionSettings;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/** Runs a throwaway session on noise, so that Java has compiled the code before the first real chunk. */
final class JitWarmUp {
    private static final int CHUNK = 32;
    private static final int DECISIONS = 24;
    private static final int LEAST_CHUNKS = 1500;
    private static final long LONGEST_NANOS = 1_500_000_000L;
    private static final int REMEMBERED = 100;
    private static final Set<String> DONE = ConcurrentHashMap.newKeySet();

    private JitWarmUp() {}

    static void once(Optional<TrainedModel> model, SessionSettings settings) {
        String kind = model.map(each -> each.pipeline().text()).orElse("")
                + settings.hasAlignment()
                + settings.getAlignment().getMethod()
                + settings.getChannelsCount();
        if (DONE.size() < REMEMBERED && DONE.add(kind)) {
            run(
                    model,
                    settings.toBuilder()
                            .clearLearn()
                            .clearSpeller()
                            .clearFreezeAfter()
                            .build());
        }
    }

    private static void run(Optional<TrainedModel> model, SessionSettings settings) {
        long deadline = System.nanoTime() + LONGEST_NANOS;
        SplittableRandom random = new SplittableRandom(0);
        try (LiveSession session = LiveSessions.of(model, settings, Notices.IGNORE)) {
            int decisions = 0;
            for (int chunk = 0;
                    (decisions < DECISIONS || chunk < LEAST_CHUNKS) && System.nanoTime() < deadline;
                    chunk++) {
                Matrix noise =
                        Matrix.of(settings.getChannelsCount(), CHUNK, (row, sample) -> random.nextDouble(-20, 20));
                // An empty code is a cue for every model.
                List<Event> marks =
                        chunk % 16 == 0 ? List.of(new Event("", 0, chunk * CHUNK / settings.getRate())) : List.of();
                decisions += session.push(noise, marks).decisions().size();
            }
        }
    }
}
