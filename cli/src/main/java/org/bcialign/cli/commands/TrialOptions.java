package org.bcialign.cli.commands;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** Which trials are decoded, and which of them get a class. */
final class TrialOptions {
    @Option(
            names = "--event",
            paramLabel = "CODE",
            description = "An event that starts a trial of unknown class. May be repeated.")
    List<String> cueCodes = new ArrayList<>();

    @Option(
            names = "--abstain",
            paramLabel = "P",
            description = "Give no class, and the flag 'unsure', where the chosen class's probability is below P.")
    double abstainBelow;
}
