package org.bcialign.formats.results;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bcialign.core.evaluate.Measure;

/**
 * What the tables and the report need beside the outcomes, so that shards merge without the recordings.
 *
 * @param facts what is needed to repeat the run, by heading, in order
 * @param views the report's pictures of the data, as JSON
 */
public record RunInfo(
        String study,
        List<String> classes,
        Measure measure,
        Optional<String> baseline,
        boolean predictions,
        Map<String, String> facts,
        String views) {}
