package org.bcialign.cli.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.simulate.Simulator;
import org.bcialign.live.lsl.Lsl;
import org.bcialign.spi.Matrix;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Draws the README's picture from simulated EEG. Its name keeps it out of the tests, and scripts/draw-page runs it. */
@ExtendWith(OwnNetwork.class)
class PagePicture {
    private static final String WORD = "HELLO";
    private static final int MOST_BYTES = 200_000;
    private static final List<String> CHANNELS = List.of("C3", "C4", "Pz", "Cz", "Fz", "PO7", "PO8", "Oz");

    /** In microvolts. */
    private static final double[] P300 = {8, 8, 16, 14, 6, 5, 5, 6};

    @Test
    void draw(@TempDir Path folder) throws Exception {
        Lsl lsl = OwnNetwork.lsl();
        Recording person = goodResponder();
        try (Running live = Running.bcialign(folder, "live", "builtin:speller", "--markers", "none");
                Browser browser = new Browser(folder, 1280, 800)) {
            browser.open(live.pageAddress());
            Subscriber flashes = Subscriber.to(lsl, "bcialign-page").get(0);
            try (Participant participant = new Participant(lsl, flashes, "Simulated participant", person, "2", WORD)) {
                browser.await("!$('#start').disabled");
                browser.click("#start");
                browser.await("$('#warning').open");
                browser.click("#accept");
                browser.await("$('#text').textContent.length === " + WORD.length());
                // With no further frame for the task, a flash stays lit for as long as the picture takes.
                browser.evaluate("var frame = requestAnimationFrame;"
                        + " requestAnimationFrame = (draw) => $('#grid .lit') ? 0 : frame(draw)");
                browser.await("$('#grid .lit')");
                byte[] picture = browser.screenshot();
                assertThat(participant.meant()).isNotEmpty();
                assertThat(picture.length).isLessThan(MOST_BYTES);
                Path images = Files.createDirectories(Shared.root().resolve("docs/images"));
                Files.write(images.resolve("live.png"), picture);
            }
        }
    }

    /** The simulator's own P300 is faint, and would take minutes to spell a word. */
    private static Recording goodResponder() {
        Recording simulated = new Simulator(Paradigms.ERP, CHANNELS.size(), 1).subject(1, 3000);
        Matrix signal = simulated.segments().get(0);
        double rate = simulated.rate();
        for (Event event : simulated.events()) {
            for (int i = 0; event.code().equals("2") && i < 0.7 * rate; i++) {
                double wave = Math.exp(-Math.pow((i / rate - 0.33) / 0.07, 2) / 2);
                for (int row = 0; row < signal.rows(); row++) {
                    signal.values()[row * signal.columns() + (int) (event.onset() * rate) + i] += P300[row] * wave;
                }
            }
        }
        return Recording.continuous("", CHANNELS, rate, signal, simulated.events());
    }
}
