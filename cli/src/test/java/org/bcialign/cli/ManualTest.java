package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What can be checked of every page without running its commands. {@code TutorialsIT} runs those of some pages. */
class ManualTest {
    private static final Pattern COMMAND = Pattern.compile("(?:^|[ /])bcialign ([a-z]+)(.*)");
    private static final Pattern FLAG = Pattern.compile("--[a-z-]+");

    static List<ManualPage> pages() throws IOException {
        return Stream.concat(Stream.of(ManualPage.readme()), ManualPage.under("docs").stream())
                .toList();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsToAFileAndItsHeading(ManualPage page) {
        assertThat(page.links()).allSatisfy(link -> {
            assertThat(page.target(link)).isRegularFile();
            if (link.contains("#")) {
                assertThat(new ManualPage(page.target(link)).anchors()).contains(link.replaceFirst(".*#", ""));
            }
        });
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyCommandHasTheFlagsThatThePageGivesIt(ManualPage page) {
        List<Matcher> commands = page.blocks().stream()
                .filter(block -> block.language().equals("sh"))
                .flatMap(block -> block.commands().stream())
                .map(COMMAND::matcher)
                .filter(Matcher::find)
                .toList();
        for (Matcher command : commands) {
            assertThat(flags(Cli.run(command.group(1), "--help").succeeded().out()))
                    .as("%s in %s", command.group(), page.file())
                    .containsAll(flags(command.group(2)));
        }
    }

    @Test
    void theReadmeLeadsToEveryPage() throws IOException {
        ManualPage readme = ManualPage.readme();
        assertThat(readme.links().stream().map(readme::target).map(ManualPage::new))
                .containsAll(ManualPage.under("docs"));
    }

    private static List<String> flags(String text) {
        return FLAG.matcher(text).results().map(flag -> flag.group()).toList();
    }
}
