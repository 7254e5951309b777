package org.bcialign.workflow;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Epocher;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.epoch.Preprocessing;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Notices;

/** Cuts runs into epochs as they come, so that no run need stay in memory. */
final class CohortBuilder {
    private final Preprocessing preprocessing;
    private final Kind keep;
    private final Notices notices;
    private final Map<List<String>, Epocher> sessions = new LinkedHashMap<>();

    CohortBuilder(Preprocessing preprocessing, Kind keep, Notices notices) {
        this.preprocessing = preprocessing;
        this.keep = keep;
        this.notices = notices;
    }

    void add(SubjectRun run) {
        sessions.computeIfAbsent(
                        List.of(run.subject(), run.session()), unused -> new Epocher(preprocessing, keep, notices))
                .add(run.recording());
    }

    Cohort build() {
        List<Epochs> epochs = sessions.entrySet().stream()
                .map(each -> each.getValue()
                        .finish(each.getKey().get(0), each.getKey().get(1)))
                .toList();
        return Cohort.checked(preprocessing, epochs, notices);
    }
}
