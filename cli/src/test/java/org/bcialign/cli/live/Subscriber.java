package org.bcialign.cli.live;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.bcialign.live.lsl.InSight;
import org.bcialign.live.lsl.Inlet;
import org.bcialign.live.lsl.Lsl;
import org.bcialign.live.lsl.Sighting;
import org.bcialign.live.lsl.StreamLostException;

/** Collects what a stream sends, as a game would, until the stream ends. */
final class Subscriber {
    private static final int MOST_LOOKS = 300;

    private final List<Inlet.Texts> samples = new CopyOnWriteArrayList<>();
    private volatile boolean ended;

    private Subscriber(Inlet inlet, Sighting stream) throws StreamLostException {
        inlet.open();
        Thread reader = new Thread(() -> {
            try (inlet) {
                while (true) {
                    samples.addAll(
                            stream.info().numbers().isPresent() ? inlet.pullNumbersAsText(1) : inlet.pullText(1));
                }
            } catch (StreamLostException e) {
                ended = true;
            }
        });
        reader.setDaemon(true);
        reader.start();
    }

    /** One for each name, once all are in sight. */
    static List<Subscriber> to(Lsl lsl, String... names) throws StreamLostException {
        for (int looks = 0; looks < MOST_LOOKS; looks++) {
            try (InSight look = lsl.look(0.7)) {
                List<Sighting> streams = Stream.of(names)
                        .flatMap(name -> look.streams().stream()
                                .filter(seen -> seen.name().equals(name)))
                        .toList();
                if (streams.size() == names.length) {
                    List<Subscriber> subscribers = new ArrayList<>();
                    for (Sighting stream : streams) {
                        subscribers.add(new Subscriber(look.connect(stream), stream));
                    }
                    return subscribers;
                }
            }
        }
        throw new AssertionError("Not all of these are in sight: " + List.of(names));
    }

    List<Inlet.Texts> samples() {
        return List.copyOf(samples);
    }

    /** Waits for at least so many samples, or for the stream's end. */
    List<Inlet.Texts> await(int count) {
        Running.until(() -> samples.size() >= count || ended, () -> "Only " + samples.size() + " came: " + samples);
        return samples();
    }

    List<String> channel(int channel) {
        return samples.stream().map(sample -> sample.values().get(channel)).toList();
    }
}
