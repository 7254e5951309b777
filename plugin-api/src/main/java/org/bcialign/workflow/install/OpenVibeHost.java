package org.bcialign.workflow.install;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bcialign.spi.InputException;

/** An installed OpenViBE, which gets the plugin and the scenarios. */
final class OpenVibeHost implements Host {
    @Override
    public void check(Path folder) {
        if (Files.isRegularFile(folder.resolve("include/openvibe/ov_all.h"))) {
            return;
        }
        throw new InputException(
                Files.isDirectory(folder.resolve("share/openvibe"))
                        ? "This OpenViBE has no headers in its include folder, and the plugin is compiled against them."
                                + " Build OpenViBE from its sources, and name the folder that it installs into."
                        : "This is no installed OpenViBE. Name the folder that holds its bin, include, lib and share.");
    }

    @Override
    public void install(Path home, CMake cmake, InstalledFiles files) throws IOException {
        // CMake would overwrite scenarios that the user has edited, so it installs beside its build.
        Path build = cmake.folder().resolve("openvibe");
        Path staged = build.resolve("installed");
        cmake.run(
                "-S",
                home.resolve("openvibe-box"),
                "-B",
                build,
                "-DOPENVIBE_HOME=" + CMake.path(files.folder()),
                "-DCMAKE_INSTALL_PREFIX=" + CMake.path(staged));
        cmake.run("--build", build, "--config", "Release", "--target", "install");
        files.copy(staged, staged);
    }

    @Override
    public String nextSteps(Path folder) {
        return "Start the Acquisition Server and the Designer, open online-hands.xml or online-speller.xml in\n"
                + folder.resolve("share/openvibe/scenarios/bcialign") + ", and press Play.";
    }
}
