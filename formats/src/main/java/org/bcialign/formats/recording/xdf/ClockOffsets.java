package org.bcialign.formats.recording.xdf;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.core.linalg.Statistics;

/** How far the clock of a stream's computer was from the recorder's, as measured every few seconds. */
final class ClockOffsets {
    /** A larger change than this is no drift: the computer was restarted or replaced. */
    private static final double RESET_SECONDS = 1;
    /** How long samples may come before the first measurement, or after the last. */
    private static final double MARGIN_SECONDS = 10;

    private final List<List<Measurement>> epochs = new ArrayList<>();
    private Measurement last = new Measurement(Double.NaN, Double.NaN);

    private record Measurement(double time, double offset) {}

    /** The offset over the times between two resets. Medians keep a delayed measurement from tilting it. */
    private record Line(double first, double last, double offset, double drift) {
        static Line through(List<Measurement> points) {
            double first = points.get(0).time;
            int half = (points.size() + 1) / 2;
            double[] slopes = IntStream.range(half, points.size())
                    .mapToDouble(i -> (points.get(i).offset - points.get(i - half).offset)
                            / (points.get(i).time - points.get(i - half).time))
                    .filter(Double::isFinite)
                    .toArray();
            double drift = slopes.length == 0 ? 0 : Statistics.median(slopes);
            double offset = Statistics.median(points.stream()
                    .mapToDouble(point -> point.offset - drift * (point.time - first))
                    .toArray());
            return new Line(first, points.get(points.size() - 1).time, offset, drift);
        }

        double distance(double time) {
            return Math.max(0, Math.max(first - time, time - last) - MARGIN_SECONDS);
        }
    }

    void add(double time, double offset) {
        if (!(time >= last.time && Math.abs(offset - last.offset) < RESET_SECONDS)) {
            epochs.add(new ArrayList<>());
        }
        last = new Measurement(time, offset);
        epochs.get(epochs.size() - 1).add(last);
    }

    /** Brings a stream's times, in their order, to the recorder's clock. */
    void correct(double[] times) {
        List<Line> lines = epochs.stream().map(Line::through).toList();
        int current = 0;
        double previous = Double.NaN;
        for (int i = 0; i < times.length && !lines.isEmpty(); i++) {
            double time = times[i];
            boolean wentBack = time < previous - RESET_SECONDS;
            while (current + 1 < lines.size()
                    && (wentBack
                            || lines.get(current + 1).distance(time)
                                    < lines.get(current).distance(time))) {
                current++;
                wentBack = false;
            }
            Line line = lines.get(current);
            times[i] += line.offset + line.drift * (time - line.first);
            previous = time;
        }
    }
}
