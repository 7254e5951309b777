package org.bcialign.core.evaluate;

import java.util.Map;

/** Chooses which tasks of an experiment to run, and takes their results. The same experiment numbers them the same. */
public interface TaskLog {
    boolean wants(int task);

    /** Called from several threads. The keys are the rows' places in the whole experiment's table. */
    void finished(int task, Map<Long, Outcome> rows);
}
