package org.bcialign.workflow;

import org.bcialign.core.signal.Recording;

/** One recording, and whose it is. Runs with the same subject and session are aligned together. */
public record SubjectRun(String subject, String session, Recording recording) {}
