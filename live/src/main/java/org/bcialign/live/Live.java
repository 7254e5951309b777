package org.bcialign.live;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.bcialign.core.live.LiveOutput;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.notice.NoticeLog;
import org.bcialign.core.signal.Event;
import org.bcialign.core.util.Text;
import org.bcialign.live.lsl.Lsl;
import org.bcialign.live.lsl.Sighting;
import org.bcialign.live.page.Page;
import org.bcialign.live.page.Task;
import org.bcialign.live.receive.Receiver;
import org.bcialign.live.receive.StreamChoice;
import org.bcialign.live.record.XdfRecorder;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;
import org.bcialign.spi.State;
import org.bcialign.workflow.live.Engine;
import org.bcialign.workflow.live.SessionSetup;

/** A live session over Lab Streaming Layer, from opening its outlets and its page to closing its recording. */
public final class Live implements AutoCloseable {
    private final Lsl lsl;
    private final LivePlan plan;
    private final Inbox inbox = new Inbox();
    private final Resources opened = new Resources();
    private final Publisher publisher;
    private final Page page;
    private final Optional<XdfRecorder> recorder;
    private final Answers answers;
    private final Follower follower;
    private Receiver receiver;

    /**
     * Opens everything but the streams that it reads.
     *
     * @param news takes what happens, each time that it does; {@code warnings} gets each notice once
     */
    public Live(Lsl lsl, Engine engine, LivePlan plan, Consumer<String> news, Notices warnings) {
        this.lsl = lsl;
        this.plan = plan;
        try {
            SessionSetup setup = plan.withPage();
            Task task = new Task(plan.model().title(), plan.model().preprocessing(), setup.settings(), plan.cells());
            page = opened.add(new Page(plan.port(), task, lsl::now, new FromPage()));
            Notices notices = new NoticeLog(message -> {
                warnings.warn(message);
                page.showNotice(message);
            });
            recorder = plan.recording().map(file -> opened.add(new XdfRecorder(file, notices)));
            boolean mayGiveTask = plan.markers().isEmpty() || plan.markers().equals(LivePlan.NO_MARKERS);
            publisher = opened.add(
                    new Publisher(lsl, plan.model().classes(), setup.settings().hasSpeller(), mayGiveTask));
            answers = opened.add(new Answers(
                    publisher, page, plan.cells(), setup.settings().getSpeller().getColumns()));
            Consumer<String> everywhere = news.andThen(page::showNotice);
            follower = opened.add(new Follower(
                    lsl, engine, plan, new StreamDecoder.Outputs(answers, page, recorder), everywhere, notices));
        } catch (RuntimeException e) {
            opened.close();
            throw e;
        }
    }

    public String address() {
        return page.address();
    }

    /** Decodes until it is told to stop or its seconds are over. The results so far stay, even after a failure. */
    public void run(BooleanSupplier stop) {
        Optional<StreamChoice> markers = plan.markers().equals(LivePlan.NO_MARKERS)
                ? Optional.empty()
                : Optional.of(StreamChoice.markers(plan.markers()));
        double started = lsl.now();
        receiver = new Receiver(lsl, StreamChoice.signal(plan.signal()), markers, inbox, follower);
        try {
            while (!stop.getAsBoolean() && lsl.now() - follower.firstFound().orElse(started) < plan.seconds()) {
                inbox.runNext();
                follower.watch();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            inbox.close();
            receiver.close();
        }
        inbox.drain();
        follower.finish();
        if (!hasBegun() && !stop.getAsBoolean()) {
            throw new InputException("The streams were not found in " + Text.number(plan.seconds())
                    + " s. Start their programs; `bcialign streams` lists what is in sight.");
        }
    }

    /** Whether a signal was found, so that there are results. */
    public boolean hasBegun() {
        return follower.person().isPresent();
    }

    public List<Prediction> decisions() {
        return answers.decisions();
    }

    public List<LiveOutput.Selection> selections() {
        return answers.selections();
    }

    public State state() {
        return follower.person().orElseThrow().save();
    }

    /** Whether there is a recording, and it holds the whole session. This is certain once the session is closed. */
    public boolean isRecorded() {
        return recorder.filter(XdfRecorder::isWhole).isPresent();
    }

    @Override
    public void close() {
        opened.close();
    }

    private final class FromPage implements Page.Listener {
        private final Sighting stream = lsl.describe(Publisher.PAGE_MARKERS);

        @Override
        public void marked(Event mark) {
            inbox.execute(() -> {
                receiver.takeNoUnnamedMarkers();
                publisher.marked(mark);
                follower.marks(List.of(
                        new StreamDecoder.Mark(stream, Publisher.sampleOf(mark), mark.onset(), Optional.of(mark))));
            });
        }

        @Override
        public void warned(String message) {
            inbox.execute(() -> follower.news(message));
        }
    }
}
