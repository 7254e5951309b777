package org.bcialign.core.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.bcialign.core.util.Text;
import org.bcialign.spi.Data;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Trials;

/** One band of a filter bank, in Hz. It filters cut trials, so it may run both ways and still serve a live session. */
public record Band(double low, double high) implements UnaryOperator<Data> {
    public static final String SENSORIMOTOR = "8-11+10-14+13-19+18-25+23-30+all";
    static final Band ALL = new Band(0, Double.POSITIVE_INFINITY);

    private static final int ORDER = 2;
    private static final int MAX_BANDS = 32;

    /** Reads "8-13+13-30+all". Empty if it is anything else. */
    public static List<Band> parseAll(String text) {
        List<Band> bands = new ArrayList<>();
        for (String part : text.split("\\+", -1)) {
            double[] edges = Arrays.stream(part.split("-", -1))
                    .mapToDouble(edge -> Text.parseNumber(edge).orElse(Double.NaN))
                    .toArray();
            if (part.equals("all")) {
                bands.add(ALL);
            } else if (edges.length == 2 && edges[0] < edges[1]) {
                bands.add(new Band(edges[0], edges[1]));
            } else {
                return List.of();
            }
        }
        return bands.size() <= MAX_BANDS ? bands : List.of();
    }

    public boolean existsAt(double rate) {
        return low < rate / 2;
    }

    @Override
    public Data apply(Data data) {
        Trials trials = (Trials) data;
        if (!existsAt(trials.rate())) {
            throw new InputException("The band " + this + " Hz lies above half of the trials' rate of "
                    + Text.number(trials.rate()) + " Hz. Leave it out of bands=, or decimate less.");
        }
        boolean openAbove = high >= trials.rate() / 2;
        if (low == 0 && openAbove) {
            return data;
        }
        ChannelFilter filter = new FilterDesign(
                        FilterDesign.Type.BUTTERWORTH, ORDER, low, openAbove ? Double.POSITIVE_INFINITY : high, false)
                .at(trials.rate())
                .get();
        return trials.map(trial -> forwardAndBack(filter, trial));
    }

    @Override
    public String toString() {
        return equals(ALL) ? "all" : Text.number(low) + "-" + Text.number(high);
    }

    private static Matrix forwardAndBack(ChannelFilter filter, Matrix trial) {
        double[] values = trial.values().clone();
        for (int pass = 0; pass < 2; pass++) {
            for (int from = 0; from < values.length; from += trial.columns()) {
                filter.filter(values, from, from + trial.columns(), true);
            }
            // This reverses the order of the channels too, which the second pass undoes.
            for (int i = 0; i < values.length / 2; i++) {
                double first = values[i];
                values[i] = values[values.length - 1 - i];
                values[values.length - 1 - i] = first;
            }
        }
        return new Matrix(trial.rows(), trial.columns(), values);
    }
}
