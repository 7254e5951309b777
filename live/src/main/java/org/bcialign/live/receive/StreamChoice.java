package org.bcialign.live.receive;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.bcialign.live.lsl.Sighting;
import org.bcialign.spi.InputException;

/** Which stream is meant. Where several fit, it lists them and never picks. */
public final class StreamChoice {
    /** The stream of a page's own events, which no other session takes for its markers unless it is named. */
    public static final String PAGE_MARKERS = "bcialign-page";

    private final String option;
    private final String kind;
    private final String name;
    private final Predicate<Sighting> usable;
    private final Predicate<Sighting> obvious;
    private Optional<Sighting> followed = Optional.empty();

    private StreamChoice(
            String option, String kind, String name, Predicate<Sighting> usable, Predicate<Sighting> obvious) {
        this.option = option;
        this.kind = kind;
        this.name = name;
        this.usable = usable;
        this.obvious = obvious;
    }

    /** With an empty name, the one stream of type EEG. */
    public static StreamChoice signal(String name) {
        return new StreamChoice(
                "--signal",
                name.isEmpty() ? "EEG stream" : "signal stream",
                name,
                stream -> stream.info().isSignal() && stream.info().channels() > 0,
                stream -> stream.info().type().equalsIgnoreCase("EEG"));
    }

    /** With an empty name, the one marker stream. */
    public static StreamChoice markers(String name) {
        return new StreamChoice(
                "--markers",
                "marker stream",
                name,
                stream -> stream.info().isMarkers(),
                stream -> !stream.name().equals(PAGE_MARKERS));
    }

    boolean isNamed() {
        return !name.isEmpty();
    }

    /** From here on only this stream is meant, or its source once that has started again. */
    void follow(Sighting stream) {
        followed = Optional.of(stream);
    }

    /** Refuses several that fit. */
    Optional<Sighting> among(List<Sighting> inSight) {
        List<Sighting> fitting = inSight.stream()
                .filter(usable.and(isNamed() ? this::hasTheName : obvious))
                .filter(this::mayBeTheFollowed)
                .toList();
        List<Sighting> sameSource =
                fitting.stream().filter(this::hasTheFollowedSource).toList();
        List<Sighting> best = sameSource.isEmpty() ? fitting : sameSource;
        if (best.size() > 1) {
            throw new InputException("Several " + kind + "s fit:" + lines(best) + "\nChoose one with " + option
                    + ", by its name, as NAME@HOST, or by its source."
                    + (option.equals("--markers") ? " With --markers none, the page gives the task." : ""));
        }
        return best.stream().findFirst();
    }

    /** What is waited for, and what is there instead. */
    String awaited(List<Sighting> inSight) {
        List<Sighting> others = inSight.stream().filter(usable).toList();
        String wanted = followed.map(Sighting::name).orElse(name);
        return "Waiting for " + (wanted.isEmpty() ? "an " + kind : "the " + kind + " " + wanted) + "."
                + (others.isEmpty() ? "" : " These are in sight, and " + option + " NAME takes one:" + lines(others));
    }

    private boolean hasTheName(Sighting stream) {
        return name.equalsIgnoreCase(stream.name())
                || name.equalsIgnoreCase(stream.name() + "@" + stream.host())
                || name.equals(stream.sourceId());
    }

    /** Another person's amplifier must not be taken for this one's, but some programs invent a source at each start. */
    private boolean mayBeTheFollowed(Sighting stream) {
        return followed.map(old -> old.name().equals(stream.name())
                        && (hasTheFollowedSource(stream) || old.host().equals(stream.host())))
                .orElse(true);
    }

    private boolean hasTheFollowedSource(Sighting stream) {
        return !stream.sourceId().isEmpty()
                && followed.filter(old -> old.sourceId().equals(stream.sourceId()))
                        .isPresent();
    }

    private static String lines(List<Sighting> streams) {
        return streams.stream().map(stream -> "\n  " + stream).collect(Collectors.joining());
    }
}
