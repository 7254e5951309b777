package org.bcialign.live;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.bcialign.core.signal.Units;
import org.bcialign.core.util.Text;
import org.bcialign.formats.recording.MarkerStream;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.live.lsl.Inlet;
import org.bcialign.live.lsl.Lsl;
import org.bcialign.live.lsl.Sighting;
import org.bcialign.live.page.Page;
import org.bcialign.live.page.Task;
import org.bcialign.live.receive.StreamListener;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;
import org.bcialign.workflow.live.Engine;
import org.bcialign.workflow.live.SessionSetup;

/** Keeps one person's session going while streams come, fall silent, go and come back, and says what happens. */
final class Follower implements StreamListener, AutoCloseable {
    private static final double SILENT_SECONDS = 3;
    /** The markers connect just before the signal. Older ones belong to no sample that will come. */
    private static final double EARLY_SECONDS = 2;

    private static final int MOST_EARLY_MARKS = 10_000;

    private final Lsl lsl;
    private final Engine engine;
    private final LivePlan plan;
    private final StreamDecoder.Outputs outputs;
    private final Consumer<String> news;
    private final Notices notices;
    private final ReadOptions reading;
    private final Units units = new Units();
    private final Deque<StreamDecoder.Mark> early = new ArrayDeque<>();
    private Optional<Person> person = Optional.empty();
    private Optional<StreamDecoder> decoder = Optional.empty();
    private OptionalDouble firstFound = OptionalDouble.empty();
    private Optional<Sighting> markers = Optional.empty();
    private MarkerStream markerReader;
    private Page.Link link = Page.Link.WAITING;
    private int runs;
    private double lastHeard;
    private double recordedUntil = Double.NEGATIVE_INFINITY;

    Follower(
            Lsl lsl,
            Engine engine,
            LivePlan plan,
            StreamDecoder.Outputs outputs,
            Consumer<String> news,
            Notices notices) {
        this.lsl = lsl;
        this.engine = engine;
        this.plan = plan;
        this.outputs = outputs;
        this.news = news;
        this.notices = notices;
        List<String> cueCodes = plan.withMarkers().settings().getCueCodesList();
        reading = plan.model()
                .reading()
                .forCodesOf(plan.model().preprocessing().epoching().withUnlabelled(cueCodes));
    }

    Optional<Person> person() {
        return person;
    }

    /** When decoding began, on this computer's LSL clock. */
    OptionalDouble firstFound() {
        return firstFound;
    }

    @Override
    public void signalFound(Sighting found) {
        endRun();
        double foundAt = lsl.now();
        Notices local = notices.in(found.name());
        try {
            Sighting stream = plan.channels().isEmpty() ? found : lsl.withChannelNames(found, plan.channels());
            SignalChannels channels = new SignalChannels(stream.info(), reading, units, local);
            if (person.isEmpty()) {
                begin(found, channels);
            } else {
                boolean changed = person.get().changeTo(channels.layout());
                news("The signal is back" + (changed ? ", but has changed: " : ": ") + found
                        + ". Decoding goes on with the same person.");
            }
            outputs.answers().startRun(++runs == 1 ? found.name() : found.name() + " (" + runs + ")");
            decoder = Optional.of(new StreamDecoder(stream, channels, person.get(), outputs, recordedUntil, local));
        } catch (InputException misfit) {
            if (person.isEmpty()) {
                throw misfit.in(found.name());
            }
            news("The signal is back, but cannot be decoded. " + misfit.getMessage() + " Waiting for it to change.");
            return;
        }
        marks(early.stream()
                .filter(mark -> mark.time() > foundAt - EARLY_SECONDS)
                .toList());
        early.clear();
        lastHeard = lsl.now();
        show(Page.Link.CONNECTED);
    }

    @Override
    public void samples(Inlet.Block block, double correction, double arrival) {
        decoder.ifPresent(present -> {
            if (link == Page.Link.SILENT) {
                news("The stream " + present.name() + " sends again.");
                show(Page.Link.CONNECTED);
            }
            present.samples(block, correction, arrival);
            lastHeard = lsl.now();
        });
    }

    @Override
    public void signalLost(String why) {
        decoder.ifPresent(present -> {
            endRun();
            news("The signal " + present.name() + " is lost: " + why + ". Decoding goes on when it is back.");
            show(Page.Link.WAITING);
        });
    }

    @Override
    public void markersFound(Sighting stream) {
        markers = Optional.of(stream);
        markerReader = stream.info().markers(reading.codes());
        news("Markers: " + stream + ".");
        show(link);
    }

    @Override
    public void markers(List<Inlet.Texts> samples, double correction) {
        marks(samples.stream()
                .map(sample -> new StreamDecoder.Mark(
                        markers.orElseThrow(),
                        sample.values(),
                        sample.stamp() + correction,
                        markerReader.add(sample.stamp(), sample.values())))
                .toList());
    }

    @Override
    public void markersLost(String why) {
        news("The marker stream " + markers.orElseThrow().name() + " is lost: " + why + ". Waiting for it.");
    }

    @Override
    public void news(String message) {
        news.accept(message);
    }

    void marks(List<StreamDecoder.Mark> marks) {
        if (decoder.isPresent()) {
            decoder.get().marks(marks);
        } else {
            early.addAll(marks);
            while (early.size() > MOST_EARLY_MARKS) {
                early.removeFirst();
            }
        }
    }

    /** Notices a signal that is still connected and sends nothing. */
    void watch() {
        if (link == Page.Link.CONNECTED && lsl.now() - lastHeard > SILENT_SECONDS) {
            news("The stream " + decoder.orElseThrow().name() + " has sent nothing for " + Text.number(SILENT_SECONDS)
                    + " s. Check the amplifier; decoding goes on when it is back.");
            show(Page.Link.SILENT);
        }
    }

    void finish() {
        endRun();
        show(Page.Link.ENDED);
    }

    @Override
    public void close() {
        person.ifPresent(Person::close);
    }

    private void begin(Sighting stream, SignalChannels channels) {
        SessionSetup setup = markers.isPresent() ? plan.withMarkers() : plan.withPage();
        Person first = new Person(engine, setup, channels.layout(), notices);
        person = Optional.of(first);
        firstFound = OptionalDouble.of(lsl.now());
        outputs.page()
                .showTask(
                        new Task(plan.model().title(), first.model().preprocessing(), first.settings(), plan.cells()));
        news("Signal: " + stream + "."
                + (markers.isPresent() ? "" : " With no marker stream, the page gives the task."));
    }

    private void endRun() {
        Optional<StreamDecoder> ending = decoder;
        decoder = Optional.empty();
        link = Page.Link.WAITING;
        ending.ifPresent(run -> recordedUntil = run.end());
    }

    private void show(Page.Link state) {
        link = state;
        outputs.page()
                .showLink(
                        state,
                        decoder.map(StreamDecoder::name).orElse(""),
                        markers.map(Sighting::name).orElse(""));
    }
}
