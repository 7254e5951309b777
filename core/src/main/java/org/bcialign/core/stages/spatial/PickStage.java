package org.bcialign.core.stages.spatial;

import java.util.Arrays;
import java.util.List;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.pipeline.PerDomainStage;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.Step;
import org.bcialign.spi.Trials;

/** Keeps some channels, so that a recipe can use a part of a montage. */
public final class PickStage extends PerDomainStage {
    private static final String ALL = "all";

    public PickStage() {
        super("pick", "Keeps some channels, by their numbers from 1");
    }

    @Override
    public List<Option> options() {
        return List.of(Option.of(
                "channels",
                ALL,
                "all, or channel numbers from 1, as in 1+2+5",
                text -> text.equals(ALL)
                        || Arrays.stream(text.split("\\+", -1)).allMatch(number -> number.matches("[1-9]\\d{0,3}"))));
    }

    @Override
    protected Step step(Options options) {
        if (options.text("channels").equals(ALL)) {
            return data -> data;
        }
        int[] rows = Arrays.stream(options.text("channels").split("\\+", -1))
                .mapToInt(number -> Integer.parseInt(number) - 1)
                .toArray();
        return data -> data instanceof Trials trials
                ? trials.map(trial -> picked(trial, rows))
                : new Covariances(Spd.covariances(data).stream()
                        .map(covariance -> picked(picked(covariance, rows).transpose(), rows))
                        .toList());
    }

    private static Matrix picked(Matrix matrix, int[] rows) {
        for (int row : rows) {
            if (row >= matrix.rows()) {
                throw new InputException("pick asks for channel " + (row + 1) + ", but there are " + matrix.rows()
                        + ". Count the channels from 1, in the order that `bcialign inspect` gives.");
            }
        }
        return matrix.selectRows(rows);
    }
}
