package org.bcialign.cli.commands;

import java.util.List;
import org.bcialign.core.evaluate.Design;
import org.bcialign.core.evaluate.LabelSelection;
import org.bcialign.core.evaluate.Protocol;
import org.bcialign.spi.Adapt;
import picocli.CommandLine.Option;

/** The flags that say how an experiment splits its data. */
final class DesignOptions {
    @Option(
            names = "--protocol",
            paramLabel = "NAME",
            description = "cross-subject (the default), cross-session, one-to-one, online or online-frozen.")
    String protocol = Protocol.CROSS_SUBJECT.toString();

    @Option(
            names = "--adapt",
            paramLabel = "offline|causal",
            description =
                    "Align each person by all of their trials (the default), or by those so far (always, online).")
    Adapt adapt;

    @Option(
            names = "--labelled",
            paramLabel = "N",
            split = ",",
            description = "How many of each target's trials to train on and not score, such as 0,4,8. Default: 0.")
    List<Integer> labelled;

    @Option(
            names = "--choose",
            paramLabel = "HOW",
            description = "Which trials to label: random (the default), balanced or medoids.")
    String choice = LabelSelection.RANDOM.toString();

    @Option(names = "--repeats", paramLabel = "N", description = "How often to draw those trials. Default: 1.")
    int repeats = 1;

    @Option(names = "--seed", paramLabel = "N", description = "For every random choice. Default: 0.")
    long seed;

    Design design() {
        Protocol named = Protocol.named(protocol);
        return new Design(
                named,
                adapt == null ? named.usualAdapt() : adapt,
                labelled == null ? List.of(0) : labelled,
                repeats,
                seed,
                LabelSelection.named(choice));
    }
}
