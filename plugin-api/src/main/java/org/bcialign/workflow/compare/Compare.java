package org.bcialign.workflow.compare;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.formats.matfile.MatNode;
import org.bcialign.spi.Notices;

/**
 * The job of holding a pipeline against the stages that another script saved.
 *
 * @param mappings each OURS=THEIRS, for a result that the script names otherwise
 * @param labelled how many of the target's first trials have known labels
 */
public record Compare(
        Pipeline pipeline, List<String> mappings, Optional<Double> tolerance, int labelled, Notices notices) {
    public Agreement against(Path theirs, Supplier<ComparisonInput> input) {
        return ScriptOutputs.read(theirs, notices, root -> against(root, input));
    }

    public Agreement against(MatNode theirs, Supplier<ComparisonInput> input) {
        return new StageComparison(pipeline, new ScriptOutputs(theirs, mappings), tolerance)
                .run(input.get().withLabelled(labelled), notices);
    }
}
