package org.bcialign.cli.commands;

import java.nio.file.Path;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.formats.study.StudyFile;
import picocli.CommandLine.Option;

/** Lets a command that takes one recording read it as a study does. */
final class ReadingOption {
    @Option(
            names = "--study",
            paramLabel = "STUDY",
            description = "Read the file as this study file says (mat:, rate:, channel-names:).")
    Path study;

    ReadOptions reading() {
        return study == null ? ReadOptions.DEFAULT : StudyFile.read(study).reading();
    }
}
