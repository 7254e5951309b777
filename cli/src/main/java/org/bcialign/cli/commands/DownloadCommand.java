package org.bcialign.cli.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.bcialign.core.util.Text;
import org.bcialign.workflow.download.DataSet;
import org.bcialign.workflow.download.Download;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "download",
        description = "Fetches a public data set, and writes its study file. Run it again to resume.")
final class DownloadCommand extends BaseCommand {
    @Parameters(paramLabel = "NAME", description = "physionet-mi, bnci-2014-001 or bnci-2014-008.")
    String name;

    @Option(
            names = "--subjects",
            paramLabel = "N",
            split = ",",
            arity = "1..*",
            description = "Numbers or ranges, as in 1-3,7. Default: all.")
    List<String> subjects = List.of();

    @Option(names = "--out", paramLabel = "DIR", description = "The folder to fill. Default: the data set's name.")
    Path out;

    @Option(names = "--from", paramLabel = "URL", description = "A mirror that has the files under the same names.")
    String from;

    @Override
    void run() {
        DataSet set = DataSet.named(name);
        List<Integer> chosen = set.subjectsOf(subjects);
        Path folder = Objects.requireNonNullElse(out, Path.of(set.name()));
        Download download = new Download(set, Objects.requireNonNullElse(from, set.site()), folder, terminal);
        List<String> files = chosen.stream()
                .flatMap(subject -> set.filesOf(subject).stream())
                .toList();
        int fetched = 0;
        for (int i = 0; i < files.size(); i++) {
            if (download.fetch(files.get(i))) {
                fetched++;
                terminal.say("Fetched " + files.get(i) + " (" + (i + 1) + " of " + files.size() + ").");
            }
        }
        List<Path> studies = download.writeStudies();
        print("Fetched " + Text.count(fetched, "file") + " into " + folder
                + (fetched < files.size() ? ", which had the other " + (files.size() - fetched) + "." : "."));
        print("\nIf you use this data, cite:\n" + set.citation());
        print("\nStudy files: " + Text.list(studies) + ".");
        print(InitCommand.nextStep(folder.resolve(InitCommand.STUDY_NAME), set.paradigm(), chosen.size()));
    }
}
