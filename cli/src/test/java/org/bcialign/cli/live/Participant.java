package org.bcialign.cli.live;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.FilterDesign;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.signal.StreamFilter;
import org.bcialign.formats.recording.xdf.StreamInfo.Channel;
import org.bcialign.live.lsl.Inlet;
import org.bcialign.live.lsl.Lsl;
import org.bcialign.live.lsl.Outlet;
import org.bcialign.live.lsl.StreamKind;
import org.bcialign.spi.Matrix;

/**
 * A simulated participant at a 6 x 6 speller, and their amplifier.
 *
 * <p>They listen to the page's flashes. From a flash of the letter that they mean, they send one of a recorded person's
 * target epochs. Epochs are longer than the time between flashes, so non-target ones fill the rest, each played to its end. They go by
 * a flash's stimulus and time alone, never by its code.
 */
final class Participant implements AutoCloseable {
    private static final String CELLS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ123456789_";
    private static final int SIDE = 6;
    private static final double EPOCH_SECONDS = 0.8;
    /** The signal is sent so much later than it is stamped, so that a flash is known by the time of its samples. */
    private static final double DELAY_SECONDS = 1.5;

    private final Lsl lsl;
    private final String word;
    private final double rate;
    private final int channels;
    private final Deque<Matrix> targets;
    private final Deque<Matrix> nontargets;
    private final List<Response> running = new ArrayList<>();
    private final List<Boolean> meant = new CopyOnWriteArrayList<>();
    private final Outlet amplifier;
    private final Thread thread = new Thread(this::keepSending);
    private final Subscriber page;
    private int marksSeen;
    private int letter = -1;

    private record Response(Matrix epoch, long first, boolean target) {}

    /** The recording's events are flashes, of which those with the given code are targets. */
    Participant(Lsl lsl, Subscriber page, String name, Recording person, String targetCode, String word) {
        this.lsl = lsl;
        this.page = page;
        this.word = word;
        rate = person.rate();
        channels = person.channels().size();
        Matrix signal = person.segments().get(0).times(1);
        new StreamFilter(FilterDesign.ofBand(0.5, 30), rate, channels).filter(signal);
        targets = epochs(person, signal, targetCode, true);
        nontargets = epochs(person, signal, targetCode, false);
        List<Channel> described = person.channels().stream()
                .map(label -> new Channel(label, "microvolts", "EEG"))
                .toList();
        amplifier = new Outlet(lsl, new StreamKind(name, "EEG", rate, StreamKind.Format.DOUBLE, described));
        thread.start();
    }

    /** For each flash so far, whether it lit the letter that they meant. */
    List<Boolean> meant() {
        return List.copyOf(meant);
    }

    @Override
    public void close() throws InterruptedException {
        thread.interrupt();
        thread.join();
        amplifier.close();
    }

    /** Non-target epochs that hold the response to a neighbouring target are left out. */
    private Deque<Matrix> epochs(Recording person, Matrix signal, String targetCode, boolean target) {
        List<Event> hits = person.events().stream()
                .filter(event -> event.code().equals(targetCode))
                .toList();
        Deque<Matrix> epochs = new ArrayDeque<>();
        for (Event event : target ? hits : person.events()) {
            int first = (int) Math.round(event.onset() * rate);
            if (target || hits.stream().noneMatch(hit -> Math.abs(hit.onset() - event.onset()) < EPOCH_SECONDS / 2)) {
                epochs.add(signal.sliceColumns(first, first + (int) (EPOCH_SECONDS * rate)));
            }
        }
        return epochs;
    }

    private void keepSending() {
        double start = lsl.now();
        long sent = 0;
        try {
            while (true) {
                Thread.sleep(40);
                int due = (int) ((lsl.now() - DELAY_SECONDS - start) * rate - sent);
                List<Inlet.Texts> marks = page.samples();
                double[][] samples = new double[Math.max(0, due)][];
                double[] stamps = new double[samples.length];
                for (int i = 0; i < samples.length; i++, sent++) {
                    stamps[i] = start + sent / rate;
                    while (marksSeen < marks.size() && marks.get(marksSeen).stamp() < stamps[i] + 0.5 / rate) {
                        see(marks.get(marksSeen++), start);
                    }
                    samples[i] = sample(sent);
                }
                if (due > 0) {
                    amplifier.push(Matrix.ofRows(samples).transpose(), stamps);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void see(Inlet.Texts mark, double start) {
        if (mark.values().get(1).isEmpty()) {
            letter++;
            return;
        }
        int cell = CELLS.indexOf(word.charAt(letter % word.length()));
        int stimulus = Integer.parseInt(mark.values().get(1));
        boolean target = stimulus == 1 + cell / SIDE || stimulus == 1 + SIDE + cell % SIDE;
        meant.add(target);
        if (target) {
            running.removeIf(response -> !response.target());
            respond(true, Math.round((mark.stamp() - start) * rate));
        }
    }

    private void respond(boolean target, long first) {
        Deque<Matrix> epochs = target ? targets : nontargets;
        epochs.add(epochs.remove());
        running.add(new Response(epochs.getLast(), first, target));
    }

    private double[] sample(long index) {
        running.removeIf(
                response -> index - response.first() >= response.epoch().columns());
        if (running.isEmpty()) {
            respond(false, index);
        }
        double[] values = new double[channels];
        for (Response response : running) {
            for (int channel = 0; channel < channels; channel++) {
                values[channel] += response.epoch().get(channel, (int) Math.max(0, index - response.first()));
            }
        }
        return values;
    }
}
