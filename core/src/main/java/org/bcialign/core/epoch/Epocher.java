package org.bcialign.core.epoch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.CutTrials;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.FilteredSignal;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.signal.SignalChain;
import org.bcialign.core.signal.Units;
import org.bcialign.core.util.Text;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Trials;

/** Turns the recordings of one session into epochs, one recording at a time so that none need stay in memory. */
public final class Epocher {
    private final Preprocessing preprocessing;
    private final Kind keep;
    private final boolean decoding;
    private final Set<Integer> absent = new HashSet<>();
    private final Notices notices;
    private final Units units = new Units();
    private final List<Cue> cues = new ArrayList<>();
    private final List<Matrix> matrices = new ArrayList<>();
    private final Set<Kind> kinds = EnumSet.noneOf(Kind.class);
    private boolean rounded;

    /** Of the recording that is being added. */
    private List<Event> letterStarts = List.of();

    private record Span(Event event, int label, long first, int length) {}

    /** With {@link Kind#COVARIANCES} to keep, it holds no signal. */
    public Epocher(Preprocessing preprocessing, Kind keep, Notices notices) {
        this(preprocessing, keep, false, notices);
    }

    private Epocher(Preprocessing preprocessing, Kind keep, boolean decoding, Notices notices) {
        this.decoding = decoding;
        this.preprocessing = preprocessing;
        this.keep = keep;
        this.notices = notices;
    }

    /** For a session that a model is to decode. It keeps the signal, and a few channels may be absent from it. */
    public static Epocher forDecoding(Preprocessing preprocessing, Notices notices) {
        return new Epocher(preprocessing, Kind.TRIALS, true, notices);
    }

    public Epocher add(Recording recording) {
        try {
            Notices local = notices.in(recording.name());
            int[] channels = decoding && recording.layout() != Recording.Layout.COVARIANCES
                    ? ChannelNames.matchMost(preprocessing.channels(), recording.channels(), local)
                    : ChannelNames.match(preprocessing.channels(), recording.channels());
            IntStream.range(0, channels.length)
                    .filter(i -> channels[i] == ChannelNames.ABSENT)
                    .forEach(absent::add);
            Recording scaled = units.toMicrovolts(recording, local);
            letterStarts = recording.events().stream()
                    .filter(event -> event.code().equals(Event.SEQUENCE))
                    .toList();
            int before = trialCount();
            if (recording.layout() == Recording.Layout.COVARIANCES) {
                addCovariances(scaled, channels);
            } else {
                addSignal(scaled, channels, local);
            }
            if (trialCount() == before) {
                local.warn("No trial was found. " + eventHint(recording));
            }
            if (kinds.size() > 1) {
                throw new InputException("Signals and covariance matrices cannot be mixed. Give files of one kind.");
            }
            return this;
        } catch (InputException e) {
            throw e.in(recording.name());
        }
    }

    public Epochs finish(String subject, String session) {
        Epochs epochs = new Epochs(
                subject,
                session,
                cues,
                kinds.contains(Kind.TRIALS)
                        ? new Trials(matrices, preprocessing.trialRate())
                        : new Covariances(matrices),
                rounded,
                absent);
        if (trialCount() == 0) {
            throw new InputException(
                    epochs + " has no trial. The classes need the event codes "
                            + Text.list(
                                    preprocessing.epoching().classes().codes().keySet())
                            + "; `bcialign inspect FILE` lists those that a file has. For cues of unknown class, `predict` takes --event CODE.");
        }
        return epochs;
    }

    private Cue cue(Recording recording, Event event, int trial, int label) {
        long letter = letterStarts.stream()
                .filter(start -> start.segment() < event.segment()
                        || (start.segment() == event.segment() && start.onset() <= event.onset()))
                .count();
        return new Cue(recording.name(), trial, event.onset(), label, event.stimulus(), event.segment(), (int) letter);
    }

    private int trialCount() {
        return (int) cues.stream().filter(cue -> cue.label() != Domain.REST).count();
    }

    private String eventHint(Recording recording) {
        return recording.events().isEmpty()
                ? "It has no events."
                : "Its event codes are " + Text.list(recording.eventCounts().keySet()) + ".";
    }

    private void addCovariances(Recording recording, int[] channels) {
        kinds.add(Kind.COVARIANCES);
        int trial = 0;
        for (Event event : recording.events()) {
            OptionalInt label = preprocessing.epoching().labelOf(event.code());
            if (label.isPresent()) {
                trial += label.getAsInt() == Domain.REST ? 0 : 1;
                cues.add(cue(recording, event, trial, label.getAsInt()));
                matrices.add(Spd.symmetrised(recording
                        .segments()
                        .get(event.segment())
                        .selectRows(channels)
                        .transpose()
                        .selectRows(channels)));
            }
        }
    }

    private void addSignal(Recording recording, int[] channels, Notices local) {
        checkRate(recording, local);
        kinds.add(keep);
        Map<Integer, List<Event>> bySegment = recording.events().stream()
                .filter(event -> preprocessing.epoching().labelOf(event.code()).isPresent())
                .collect(Collectors.groupingBy(Event::segment, TreeMap::new, Collectors.toList()));
        int[] present = Arrays.stream(channels)
                .filter(row -> row != ChannelNames.ABSENT)
                .toArray();
        List<Matrix> segments = recording.layout() == Recording.Layout.TRIALS
                ? CutTrials.mended(recording.segments(), present)
                : recording.segments();
        rounded |= !segments.isEmpty() && QuantisationRank.isCoarse(segments.get(0), present[0]);
        int trial = 0;
        int outside = 0;
        for (Map.Entry<Integer, List<Event>> entry : bySegment.entrySet()) {
            Matrix raw = segments.get(entry.getKey());
            List<Span> spans = spans(
                    entry.getValue(),
                    recording.layout(),
                    SignalChain.length(raw.columns(), recording.rate(), preprocessing.rate()));
            FilteredSignal signal = new FilteredSignal(
                    raw,
                    channels,
                    recording.rate(),
                    preprocessing.rate(),
                    preprocessing.filter(),
                    spans.stream().mapToInt(Span::length).max().orElse(0));
            for (Span span : spans) {
                int counted = span.label() == Domain.REST ? 0 : 1;
                trial += counted;
                Optional<Matrix> stretch = signal.stretch(span.first(), span.length());
                if (stretch.isEmpty()) {
                    outside += counted;
                    continue;
                }
                Matrix epoch = preprocessing.epoching().cut(stretch.get(), 0, span.length());
                cues.add(cue(recording, span.event(), trial, span.label()));
                matrices.add(keep == Kind.COVARIANCES ? covariance(epoch) : epoch);
            }
        }
        if (outside > 0 && outside == trial) {
            throw new InputException(
                    "The window, " + preprocessing.epoching().window().orElseThrow() + ", does not fit in its "
                            + Text.rounded(recording.samples() / recording.rate(), 3)
                            + " s of signal for any trial. Shorten the window, or check the rate.");
        }
        if (outside > 0) {
            local.warn(Text.count(outside, "trial") + " reached beyond the recording and had to be left out.");
        }
    }

    private void checkRate(Recording recording, Notices local) {
        if (!(recording.rate() > 0) || !(preprocessing.rate() > 0)) {
            throw new InputException("The sampling rate is unknown. Add rate: to the study file.");
        }
        if (!SignalChain.sameRate(recording.rate(), preprocessing.rate())) {
            local.warn("Resampled from " + Text.number(recording.rate()) + " to " + Text.number(preprocessing.rate())
                    + " Hz.");
        }
    }

    private Matrix covariance(Matrix epoch) {
        if (epoch.columns() <= epoch.rows() && matrices.isEmpty()) {
            notices.warn("A trial has " + epoch.columns() + " samples for " + epoch.rows()
                    + " channels, so its covariance has rank " + (epoch.columns() - 1) + ". That is allowed for.");
        }
        return Spd.covariance(epoch);
    }

    /** In the order in which a live session would complete them. */
    private List<Span> spans(List<Event> events, Recording.Layout layout, int samples) {
        List<Span> spans = new ArrayList<>();
        for (Event event : events) {
            int label = preprocessing.epoching().labelOf(event.code()).orElseThrow();
            Optional<Window> window = preprocessing.epoching().windowOf(label);
            if (window.isEmpty() && layout == Recording.Layout.CONTINUOUS) {
                throw new InputException(
                        "A continuous signal needs a window. Add, say, window: [0.5, 3.5] to the study file.");
            }
            spans.add(window.map(w -> new Span(
                            event,
                            label,
                            w.firstSample(event.onset(), preprocessing.rate()),
                            w.length(preprocessing.rate())))
                    .orElse(new Span(event, label, 0, samples)));
        }
        spans.sort(Comparator.comparingLong(span -> span.first() + span.length()));
        return spans;
    }
}
