package org.bcialign.live.receive;

import java.util.List;
import org.bcialign.live.lsl.Inlet;
import org.bcialign.live.lsl.Sighting;

/** Hears of the streams. A correction is the seconds that bring a stream's stamps to this computer's clock. */
public interface StreamListener {
    void signalFound(Sighting stream);

    /** The arrival is on this computer's clock. */
    void samples(Inlet.Block block, double correction, double arrival);

    void signalLost(String why);

    void markersFound(Sighting stream);

    void markers(List<Inlet.Texts> samples, double correction);

    void markersLost(String why);

    /** What is waited for, or why a stream that is in sight was not taken. */
    void news(String message);
}
