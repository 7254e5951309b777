package org.bcialign.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.File;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("/testing/"))
            .importPackages("org.bcialign");

    /** From the inside out. */
    private static final List<String> LAYERS =
            List.of("core spi", "proto", "formats", "workflow", "api plugin", "matlab server live", "cli");

    @Test
    void dependenciesPointTowardTheCore() {
        for (int inner = 0; inner + 1 < LAYERS.size(); inner++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(LAYERS.subList(inner, inner + 1)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(LAYERS.subList(inner + 1, LAYERS.size())))
                    .allowEmptyShould(true)
                    .check(CLASSES);
        }
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("org.bcialign.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void everyPackageSaysWhatItIsFor() {
        assertThat(CLASSES.stream()
                        .map(JavaClass::getPackageName)
                        .distinct()
                        .filter(name -> !name.matches(".*\\.(proto|bench).*")))
                .allMatch(name -> Stream.of(Shared.root().toFile().listFiles())
                        .anyMatch(module -> new File(
                                        module, "src/main/java/" + name.replace('.', '/') + "/package-info.java")
                                .exists()));
    }

    @Test
    void nothingKnowsTheBuiltInAlignmentsByTheirClass() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..stages.alignment")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(".*\\.Recentring.*")
                .check(CLASSES);
    }

    @Test
    void aSessionInThisProcessSendsNoMessages() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..server..", "..proto..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(".*proto\\.service\\.(Chunk|Samples|SessionRequest|SessionResponse)")
                .check(CLASSES);
    }

    @Test
    void theCoreTouchesNoFilesAndNoNetwork() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(LAYERS.subList(0, 1)))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "java.net..")
                .check(CLASSES);
    }

    @Test
    void thePublicPackagesExposeNothingInternal() {
        Set<String> open = Set.of("org.bcialign.api", "org.bcialign.spi");
        assertThat(CLASSES.stream()
                        .filter(type -> open.contains(type.getPackageName())
                                && type.getModifiers().contains(JavaModifier.PUBLIC))
                        .flatMap(type -> type.getMembers().stream())
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                        .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                        .filter(type -> !type.isPrimitive())
                        .map(JavaClass::getPackageName))
                .isNotEmpty()
                .allMatch(name -> open.contains(name) || name.startsWith("java."));
    }

    private static String[] packages(List<String> layers) {
        return layers.stream()
                .flatMap(layer -> Stream.of(layer.split(" ")))
                .map(name -> "org.bcialign." + name + "..")
                .toArray(String[]::new);
    }
}
