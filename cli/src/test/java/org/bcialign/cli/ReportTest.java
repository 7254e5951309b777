package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.testing.Program;
import org.bcialign.testing.Shared;
import org.bcialign.workflow.demo.SimulatedStudy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens reports in Chromium, and works their controls. */
class ReportTest {
    private static final String WATCH = """
            <script>
            const faults = [];
            window.addEventListener('error', (event) => faults.push(event.message));
            window.addEventListener('securitypolicyviolation', (event) => faults.push(event.blockedURI));
            </script>""";

    /** Leaves one line for each thing that it sees. */
    private static final String PROBE = """
            <script>
            const seen = ['title ' + document.title, 'heading ' + document.querySelector('h1').textContent];
            const note = (what, selector, within = document) =>
              within.querySelectorAll(selector).forEach((node) => seen.push(what + ' ' + node.textContent));
            HTMLAnchorElement.prototype.click = function () {
              const svg = new DOMParser().parseFromString(decodeURIComponent(this.href.split(',')[1]), 'image/svg+xml');
              seen.push((svg.querySelector('parsererror, script, img') ? 'spoilt ' : 'saved ') + this.download);
            };
            for (const pass of ['first', 'last']) {
              document.querySelectorAll('figure').forEach((frame) => {
                if (frame.querySelectorAll('svg path').length > 3) seen.push('drawn ' + frame.dataset.figure);
                if (frame.querySelector('svg image')) seen.push('map ' + frame.dataset.figure);
                note('label', 'svg text', frame);
                frame.querySelector('button').click();
                echarts.getInstanceByDom(frame.firstChild).dispatchAction({ type: 'showTip', seriesIndex: 0, dataIndex: 0 });
                note('tip', 'div span', frame.firstChild);
              });
              document.querySelectorAll('#curves svg').forEach((svg) => {
                const strokes = [...svg.querySelectorAll('path[stroke-opacity="0.7"]')];
                seen.push(`${pass} whiskers ${strokes.map((path) => path.getAttribute('d')).join('').split('L').length - 1}`);
                note(pass + ' legend', 'text', svg);
              });
              document.querySelectorAll('input:not(:checked)').forEach((box) => box.click());
              document.querySelectorAll('select').forEach((select) => {
                select.selectedIndex = select.length - 1;
                select.dispatchEvent(new Event('change'));
              });
            }
            note('section', 'h2');
            note('cell', 'th, td');
            note('warning', 'li');
            note('injected', 'main img, main script, main b');
            faults.forEach((fault) => seen.push('fault ' + fault));
            document.body.dataset.seen = encodeURIComponent(seen.join('\\n'));
            </script>""";

    @TempDir
    Path folder;

    @Test
    void realImageryGetsCurvesAndScalpMaps() throws IOException {
        List<String> seen = open(Shared.study("bci-iv-2b"), "--pipeline", "csp-lda", "ea-csp-lda", "--labelled", "0,8");
        assertThat(seen)
                .contains("drawn subjects", "drawn curves", "drawn pairs", "drawn tsne-before", "drawn tsne-after")
                .contains("map pattern-1", "map pattern-3", "saved curves.svg", "label B09", "label ea-csp-lda")
                .contains("first whiskers 4", "section Timings", "section To repeat this run", "section Data warnings")
                .anyMatch(line -> line.matches("tip C3: -?\\d\\.\\d\\d"))
                .anyMatch(line -> line.matches("tip csp-lda with 0 labelled: .* to .*"));
    }

    @Test
    void ofManyPipelinesTheFiguresNameThoseThatTheyDraw() throws IOException {
        Path study = SimulatedStudy.write(folder, Paradigms.MOTOR_IMAGERY, 2, 24, 4);
        List<String> pipelines =
                List.of("mdm", "csp-lda", "ccsp-lda", "rcsp-lda", "ea-mdm", "ea-csp-lda", "ea-ts-lr", "ts-lr");
        List<String> flags = new ArrayList<>(List.of("--labelled", "0,4,8", "--pipeline"));
        flags.addAll(pipelines);
        List<String> seen = open(study, flags.toArray(String[]::new));
        assertThat(pipelines)
                .filteredOn(name -> seen.contains("first legend " + name))
                .hasSize(6)
                .contains("mdm");
        assertThat(pipelines).allMatch(name -> seen.contains("last legend " + name));
        assertThat(seen).anyMatch(line -> line.matches("cell .* to 100\\.0%"));
    }

    @Test
    void aSpellerGetsItsLettersAndSsvepItsSpectra() throws IOException {
        assertThat(open(SimulatedSpeller.write(folder, 3, 3), "--pipeline", "ea-xdawn-slda"))
                .contains("section Spelling", "drawn letters", "drawn bits", "label chance level", "cell chance level");
        assertThat(open(
                        SimulatedStudy.write(folder, Paradigms.named("ssvep(13,17)"), 2, 12, 4),
                        "--pipeline",
                        "ea-csp-lda",
                        "ea-xdawn-slda"))
                .contains("drawn spectra", "label 13", "label 17");
    }

    @Test
    void hostileNamesStayText() throws IOException {
        List<String> subjects = List.of("<img src=x onerror=faults.push(1)>", "=1+1", "__proto__", "{a|b}&amp;'\"");
        String nontarget = "</script><b>";
        String target = "<!--<script>";
        byte[] channels =
                String.format("%-16s%-16s%-16s", "<b>1", "constructor", "{c}").getBytes(StandardCharsets.US_ASCII);
        Path simulated = SimulatedStudy.write(folder, Paradigms.ERP, subjects.size(), 60, 4);
        for (int i = 0; i < subjects.size(); i++) {
            Path file = folder.resolve("erp/sim" + (i + 1) + ".edf");
            byte[] edf = Files.readAllBytes(file);
            System.arraycopy(channels, 0, edf, 256, channels.length);
            Files.write(file.resolveSibling(subjects.get(i) + ".edf"), edf);
            Files.delete(file);
        }
        Files.copy(folder.resolve("erp/=1+1.edf"), folder.resolve("erp/<b>copy.edf"));
        Path study = Files.writeString(
                folder.resolve("<b>study.yaml"),
                Files.readString(simulated)
                                .replace("{nontarget: 1, target: 2}", "{'" + nontarget + "': 1, '" + target + "': 2}")
                        + "# </pre><b>\n");

        List<String> seen = open(study, "--pipeline", "xdawn-slda", "ea-xdawn-slda");
        subjects.forEach(subject -> assertThat(seen).contains("cell " + subject, "label " + subject));
        assertThat(seen)
                .contains(
                        "heading <b>study.yaml",
                        "label " + nontarget,
                        "label " + target,
                        "drawn erp",
                        "drawn pattern-2")
                .anyMatch(line -> line.startsWith("tip <b>1: "))
                .anyMatch(line -> line.startsWith("warning ") && line.contains("<b>copy"));
        for (String name : List.of("scores.csv", "predictions.csv")) {
            List<Map<String, String>> rows = Cli.table(folder.resolve("out").resolve(name));
            assertThat(Cli.column(rows, "subject"))
                    .contains("'=1+1", subjects.get(3))
                    .doesNotContain("=1+1");
        }
    }

    private List<String> open(Path study, String... flags) throws IOException {
        Cli.run("evaluate", study, List.of(flags), "--out", folder.resolve("out"))
                .succeeded();
        String html = Files.readString(folder.resolve("out/report.html"));
        Path page = Files.writeString(
                folder.resolve("probed.html"),
                html.replace("<main>", WATCH + "<main>").replace("</body></html>", PROBE));
        String dom = Program.run(
                        folder,
                        "chromium",
                        "--headless",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--disable-background-networking",
                        "--host-resolver-rules=MAP * ~NOTFOUND",
                        "--user-data-dir=" + folder.resolve("profile"),
                        "--window-size=1100,800",
                        "--dump-dom",
                        page.toUri())
                .succeeded()
                .out();
        Matcher notes = Pattern.compile("data-seen=\"([^\"]*)").matcher(dom);
        assertThat(notes.find()).as("the probe ran to its end").isTrue();
        List<String> seen = URLDecoder.decode(notes.group(1), StandardCharsets.UTF_8)
                .lines()
                .toList();
        assertThat(seen).noneMatch(line -> line.matches("(fault|injected|spoilt) .*"));
        return seen;
    }
}
