package org.bcialign.core.stages.alignment;

import java.util.List;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.geometry.Support;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Data;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Step;
import org.bcialign.spi.Trials;

/**
 * The alignment of one domain (He and Wu 2020, equations 10 and 11; Zanini et al. 2018).
 *
 * @param whitener the inverse square root of the reference
 */
public record Whitening(Matrix whitener, Support support, Centre centre) implements Step {
    public static Whitening of(List<Matrix> covariances, Centre centre, Notices notices) {
        Support support = Support.of(covariances);
        List<Matrix> usable =
                covariances.stream().map(c -> centre.usable(c, support)).toList();
        return new Whitening(Spd.inverseSqrt(centre.of(usable, notices)), support, centre);
    }

    @Override
    public Data apply(Data data) {
        if (data instanceof Trials trials) {
            return trials.map(whitener::times);
        }
        return new Covariances(Spd.congruence(
                whitener,
                Spd.covariances(data).stream()
                        .map(c -> centre.usable(c, support))
                        .toList()));
    }
}
