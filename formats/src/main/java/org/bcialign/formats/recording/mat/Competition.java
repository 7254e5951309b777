package org.bcialign.formats.recording.mat;

import java.nio.file.Path;
import java.util.List;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.matfile.MatNode;
import org.bcialign.spi.Matrix;

/** The Berlin files of BCI Competitions III and IV: {@code cnt}, {@code nfo} and, where there are cues, {@code mrk}. */
final class Competition {
    /** Their descriptions give this factor for the 16-bit signal. */
    private static final double MICROVOLTS_PER_STEP = 0.1;

    private Competition() {}

    static boolean recognises(MatNode scope) {
        return scope.has("cnt", "nfo")
                && scope.at("nfo").has("fs")
                && scope.at("cnt").isNumeric();
    }

    static Recording read(MatNode scope, Path file) {
        MatNode cnt = scope.at("cnt");
        Matrix signal = MatArrays.segments(cnt, List.of("sample", "channel")).get(0);
        double rate = MatArrays.rate(scope.at("nfo.fs"));
        return new Recording(
                file.toString(),
                scope.at("nfo").given("clab").map(MatNode::texts).orElseGet(() -> ChannelNames.numbered(signal.rows())),
                rate,
                Recording.Layout.CONTINUOUS,
                List.of(cnt.type().equals("int16") ? signal.times(MICROVOLTS_PER_STEP) : signal),
                scope.given("mrk")
                        .map(mrk -> MatArrays.events(mrk.at("pos"), mrk.at("y"), rate))
                        .orElse(List.of()));
    }
}
