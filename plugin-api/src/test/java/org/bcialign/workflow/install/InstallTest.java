package org.bcialign.workflow.install;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bcialign.spi.InputException;
import org.bcialign.testing.Program;
import org.bcialign.testing.Shared;
import org.bcialign.testing.Tools;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** With the real CMake, on stand-ins that compile nothing. The hosts' own tests install into the real ones. */
class InstallTest {
    private static final String PROJECT = "cmake_minimum_required(VERSION 3.16)\nproject(stand-in NONE)\n";

    @TempDir
    Path folder;

    private Path host;
    private final List<String> warnings = new ArrayList<>();

    @BeforeEach
    void prepare() throws IOException {
        Tools.program("cmake");
        host = Files.createDirectory(folder.resolve("my host"));
    }

    private static Path write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    private Install install(String name) {
        return new Install(name, host, warnings::add);
    }

    private Path boxesOfVersion(String version) throws IOException {
        Path home = folder.resolve("bcialign " + version);
        for (String name : List.of("a.xml", "b.xml", "plugin.so")) {
            write(home.resolve("openvibe-box/files").resolve(name), version);
        }
        write(home.resolve("openvibe-box/CMakeLists.txt"), PROJECT + "install(DIRECTORY files/ DESTINATION bcialign)");
        return home;
    }

    @Test
    void anEditedScenarioOutlastsAnUpdateAndAnUndo() throws IOException {
        assertThat(install("OpenViBE").run(boxesOfVersion("1"), Optional.empty()))
                .contains("online-hands.xml");
        Path edited = write(host.resolve("bcialign/a.xml"), "mine");
        install("openvibe").run(boxesOfVersion("2"), Optional.empty());
        assertThat(host.resolve("bcialign/b.xml")).hasContent("2");
        assertThat(host.resolve("bcialign/plugin.so")).hasContent("2");
        assertThat(install("openvibe").undo()).startsWith("Removed 2 files");
        assertThat(edited).hasContent("mine");
        assertThat(warnings).hasSize(2).allMatch(warning -> warning.contains("a.xml"));
        assertThatThrownBy(install("openvibe")::undo).hasMessageContaining("nothing to undo");
    }

    @Test
    void undoLeavesBci2000AsItWas() throws IOException {
        Path custom = write(host.resolve("src/custom/CMakeLists.txt"), "add_subdirectory(Mine)\n");
        Files.createDirectory(host.resolve("prog"));
        write(host.resolve("build/CMakeLists.txt"), PROJECT + """
                foreach(name BcialignSignalProcessing BcialignAligner BcialignDecoder)
                  add_custom_target(${name} "${CMAKE_COMMAND}" -E touch ../prog/BcialignSignalProcessing)
                endforeach()
                """);
        Program.run(host.resolve("build"), "cmake", ".").succeeded();
        assertThat(install("bci2000").run(Shared.root(), Optional.empty())).contains("P3Speller_Builtin.bat");
        assertThat(host.resolve("batch/P3Speller_Builtin.bat")).isExecutable();
        assertThat(custom).content().contains("bcialign.cmake");

        install("bci2000").undo();
        assertThat(Files.readString(custom)).isEqualTo("add_subdirectory(Mine)\n");
        assertThat(host).isDirectoryNotContaining("glob:**.txt");
        assertThat(List.of("batch", "parms/fragments", "prog"))
                .allSatisfy(name -> assertThat(host.resolve(name)).isEmptyDirectory());
        assertThat(warnings).isEmpty();
    }

    @Test
    void aFailedBuildShowsItsMessageAndInstallsNothing() throws IOException {
        write(folder.resolve("openvibe-box/CMakeLists.txt"), PROJECT + "message(FATAL_ERROR \"No compiler here\")");
        assertThatThrownBy(() -> install("openvibe").run(folder, Optional.of(folder.resolve("kept"))))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("No compiler here", "build.log");
        assertThat(host).isEmptyDirectory();
    }

    @Test
    void aFolderThatCannotServeIsRefusedWithTheRemedy() throws IOException {
        assertThatThrownBy(() -> install("openvibes")).hasMessageContaining("openvibe");
        assertThatThrownBy(() -> install("openvibe").check(folder)).hasMessageContaining("no installed OpenViBE");
        assertThatThrownBy(() -> install("bci2000").check(folder)).hasMessageContaining("no BCI2000");
        Files.createDirectories(host.resolve("share/openvibe"));
        Files.createDirectories(host.resolve("prog"));
        assertThatThrownBy(() -> install("openvibe").check(folder)).hasMessageContaining("no headers");
        assertThatThrownBy(() -> install("bci2000").check(folder)).hasMessageContaining("no sources");
        Files.createDirectories(host.resolve("src/shared"));
        assertThatThrownBy(() -> install("bci2000").check(folder)).hasMessageContaining("has not been built");
    }

    @Test
    void undoRemovesNothingOutsideTheHost() throws IOException {
        Path outside = write(folder.resolve("other.so"), "");
        write(host.resolve(InstalledFiles.LIST), "0 ../other.so\n");
        assertThatThrownBy(install("openvibe")::undo).hasMessageContaining("damaged");
        assertThat(outside).exists();
    }
}
