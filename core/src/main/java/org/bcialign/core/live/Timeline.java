package org.bcialign.core.live;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.function.Supplier;
import org.bcialign.core.epoch.Flag;
import org.bcialign.core.epoch.Window;
import org.bcialign.core.quality.ElectrodeLog;
import org.bcialign.core.signal.ElectrodeState;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.FilterDesign;
import org.bcialign.core.signal.SignalChain;
import org.bcialign.core.util.Parallel;
import org.bcialign.core.util.Text;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/** Turns raw chunks and marks into filtered signal and epochs, in the order in which the epochs end. */
final class Timeline {
    /** 128 MB of filtered signal. */
    private static final long MOST_VALUES_HELD = 1 << 24;

    private static final int MOST_MARKS_WAITING = 100_000;
    private static final int SLICE = 1024;

    /** Hears of the signal and the epochs in the order of time. */
    interface Listener {
        /** Only for samples that were pushed, and none that stand in a gap. */
        void signal(Matrix filtered);

        /** The run was ended, or its sample index went back. */
        void runEnded();

        void epoch(Epoch epoch);
    }

    /**
     * An epoch whose time has come.
     *
     * @param end when its last sample was taken, in seconds of the run
     * @param signal empty when some of it lies outside the run, or is no longer held
     */
    record Epoch(int label, int stimulus, double onset, double end, Optional<SampleRing.Span> signal) {}

    private record Due(int label, int stimulus, double onset, long first, int length, long arrival) {
        long end() {
            return first + length;
        }
    }

    private final Supplier<SignalChain> chains;
    private final double rate;
    private final Schedule schedule;
    private final Notices notices;
    private final SampleRing ring;
    private final PriorityQueue<Due> waiting = new PriorityQueue<>(Comparator.comparingLong(Due::end)
            .thenComparing(due -> due.label() != Schedule.LETTER)
            .thenComparingLong(Due::arrival));
    private final int inputChannels;
    private final ElectrodeLog log;
    private final SignalMeter meter;
    private final MissingCues missingCues;
    private final double inputRate;
    private final SampleClock clock;
    private SignalChain chain;
    private GapBridge bridge;
    private long arrivals;
    private long windows;

    /** Takes a montage's rows of the input, and filters and cuts them at {@code rate}. */
    Timeline(
            LiveSettings input, Montage montage, double rate, FilterDesign filter, Schedule schedule, Notices notices) {
        int[] picked = montage.rows();
        this.chains = () -> new SignalChain(picked, input.rate(), rate, filter);
        this.rate = rate;
        this.schedule = schedule;
        this.notices = notices;
        inputChannels = input.channels().size();
        log = new ElectrodeLog(montage.names(), montage::isAbsent, notices);
        meter = new SignalMeter(log, rate);
        missingCues = new MissingCues(schedule, notices);
        inputRate = input.rate();
        clock = new SampleClock(inputRate, notices);
        double capacity = schedule.longest(rate) + Math.ceil(input.lateness() * rate) + SLICE;
        if (capacity * picked.length > MOST_VALUES_HELD) {
            throw new InputException("The session would hold more than " + MOST_VALUES_HELD
                    + " values. Allow less lateness, or use a shorter window or fewer channels.");
        }
        if (schedule.trial().length(rate) < 2) {
            throw new InputException("The window, " + schedule.trial() + ", holds fewer than 2 samples. Lengthen it.");
        }
        ring = new SampleRing(picked.length, (int) capacity);
        startRun();
    }

    SampleClock clock() {
        return clock;
    }

    List<ElectrodeState> electrodes() {
        return meter.electrodes();
    }

    ElectrodeLog log() {
        return log;
    }

    double seconds() {
        return clock.next() / inputRate;
    }

    /** The block's first sample has the index {@code first} in its run. */
    void push(long first, Matrix block, List<Event> marks, Listener listener) {
        if (block.rows() != inputChannels) {
            throw new InputException(
                    "The chunk has " + Text.count(block.rows(), "channel") + ", but the session was opened with "
                            + inputChannels + ". Send every channel in each chunk, channel by channel.");
        }
        clock.check(first);
        if (block.columns() > 0 && clock.startsAgain(first)) {
            endRun(listener);
        }
        marks.forEach(this::mark);
        release(ring.count(), listener);
        if (block.columns() == 0) {
            return;
        }
        long missing = clock.place(first, block.columns());
        if (missing > 0) {
            cross(missing, first, block, listener);
        }
        for (int from = (int) Math.max(0, -missing); from < block.columns(); from += SLICE) {
            Parallel.checkCancelled();
            take(chain.push(part(block, from, Math.min(block.columns(), from + SLICE)), false), true, listener);
        }
        missingCues.signal(block.columns() / inputRate);
        if (-missing < block.columns()) {
            bridge.passed(block);
        }
    }

    /** A gap that is not bridged is NaN, as in a file. The part of it that the ring could not hold is passed in one step. */
    private void cross(long missing, long first, Matrix next, Listener listener) {
        Optional<Matrix> line = bridge.across(missing, first, next);
        if (line.isPresent()) {
            take(chain.bridge(line.get()), false, listener);
            return;
        }
        long filled = !bridge.hasStart() ? 0 : Math.min(missing, (long) (ring.capacity() / rate * inputRate));
        for (long done = 0; done < filled; done += SLICE) {
            take(chain.lose((int) Math.min(SLICE, filled - done)), false, listener);
        }
        if (filled < missing) {
            ring.skipTo(chain.skip(missing - filled));
            if (schedule.step() > 0) {
                waiting.clear();
                windows = (long) Math.ceil(ring.count() / (schedule.step() * rate));
                scheduleWindow();
            }
            release(ring.count(), listener);
        }
    }

    /** Gives what is still waiting, and starts the next run at time 0 with a fresh filter. */
    void endRun(Listener listener) {
        take(chain.push(Matrix.zeros(inputChannels, 0), true), true, listener);
        if (schedule.step() == 0) {
            release(Long.MAX_VALUE, listener);
        }
        listener.runEnded();
        startRun();
    }

    private void startRun() {
        chain = chains.get();
        clock.startRun();
        bridge = new GapBridge(schedule.trial(), inputRate);
        ring.clear();
        waiting.clear();
        windows = 0;
        scheduleWindow();
    }

    /** A stray mark is no reason to end an experiment, so it gets a notice. */
    private void mark(Event mark) {
        OptionalInt label = schedule.labelOf().apply(mark.code());
        if (label.isEmpty()) {
            missingCues.otherMark(mark.code());
            return;
        }
        if (!(Math.abs(mark.onset()) <= SampleClock.LATEST_SECONDS)) {
            notices.warn("A marker was left out, as its onset is no time. Give seconds from the run's first sample.");
        } else if (waiting.size() >= MOST_MARKS_WAITING) {
            notices.warn("Markers were left out, as " + MOST_MARKS_WAITING
                    + " are waiting for their signal. Give onsets in seconds from the run's first sample.");
        } else {
            if (label.getAsInt() >= Domain.UNLABELLED) {
                missingCues.cue();
            }
            Window window = schedule.windowOf(label.getAsInt());
            waiting.add(new Due(
                    label.getAsInt(),
                    mark.stimulus(),
                    mark.onset(),
                    window.firstSample(mark.onset(), rate),
                    window.length(rate),
                    arrivals++));
        }
    }

    private void scheduleWindow() {
        if (schedule.step() > 0) {
            long first = Math.round(windows++ * schedule.step() * rate);
            waiting.add(new Due(
                    Domain.UNLABELLED, 0, first / rate, first, schedule.trial().length(rate), arrivals++));
        }
    }

    /** Stops at each epoch's last sample, so that what follows from it is the same for every size of chunk. */
    private void take(Matrix filtered, boolean pushed, Listener listener) {
        int from = 0;
        while (from < filtered.columns()) {
            long untilDue =
                    waiting.isEmpty() ? SLICE : Math.min(SLICE, waiting.peek().end() - ring.count());
            int to = (int) Math.min(filtered.columns(), from + untilDue);
            Matrix part = part(filtered, from, to);
            ring.append(part);
            if (pushed) {
                meter.add(part, ring.count() / rate);
                listener.signal(part);
            }
            release(ring.count(), listener);
            from = to;
        }
    }

    private void release(long until, Listener listener) {
        while (!waiting.isEmpty() && waiting.peek().end() <= until) {
            Due due = waiting.poll();
            scheduleWindow();
            Optional<SampleRing.Span> signal =
                    due.label() == Schedule.LETTER ? Optional.empty() : ring.span(due.first(), due.length());
            if (signal.isEmpty() && due.label() != Schedule.LETTER && ring.hasDropped(due.first(), due.length())) {
                notices.warn(
                        "A marker came after its signal had been dropped. Send markers sooner, or allow more lateness.");
            } else if (signal.isEmpty() && due.label() >= Domain.UNLABELLED) {
                notices.warn("A trial is flagged as " + Flag.INCOMPLETE + ". " + Flag.INCOMPLETE.advice());
            }
            listener.epoch(new Epoch(due.label(), due.stimulus(), due.onset(), due.end() / rate, signal));
        }
    }

    private static Matrix part(Matrix block, int from, int to) {
        return to - from == block.columns() ? block : block.sliceColumns(from, to);
    }
}
