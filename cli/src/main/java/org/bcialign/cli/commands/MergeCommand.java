package org.bcialign.cli.commands;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bcialign.formats.results.Results;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "merge",
        description = "Joins the shards of an evaluation into the results of one run. It needs no recordings.",
        footer = "%nExample: bcialign merge results")
final class MergeCommand extends BaseCommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "DIR",
            description = "The --out folders of `evaluate --shard`, or the shards' files.")
    List<Path> places;

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write. Default: beside the first shard.")
    Path out;

    @Override
    void run() {
        Results results = Results.merged(places);
        Path first = places.get(0);
        Path beside = Files.isDirectory(first) ? first : first.toAbsolutePath().getParent();
        results.warnings().forEach(notices::warn);
        new ResultFiles(results).publish(out == null ? beside : out, this);
    }
}
