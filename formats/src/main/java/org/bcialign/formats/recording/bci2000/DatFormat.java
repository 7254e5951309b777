package org.bcialign.formats.recording.bci2000;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.io.BinaryFile;
import org.bcialign.formats.io.FileErrors;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.formats.recording.RecordingFormat;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/** BCI2000's data files, of format 1.0 and 1.1. */
public final class DatFormat implements RecordingFormat {
    /** What BCI2000's own reader assumes for a channel that SourceChGain does not reach. */
    private static final double DEFAULT_GAIN = 0.033;

    @Override
    public String name() {
        return "BCI2000";
    }

    @Override
    public boolean recognises(String head, Path file) {
        return head.startsWith("BCI2000V=") || head.startsWith("HeaderLen=");
    }

    @Override
    public Recording read(Path file, ReadOptions reading, Notices notices) throws IOException {
        try (BinaryFile in = new BinaryFile(file)) {
            DatHeader header = DatHeader.read(in);
            int channels = header.channels();
            Limits.requireRoom(channels, 0);
            long samples = in.wholeSamples(header.length(), header.sampleBytes(), notices);
            Limits.requireRoom(channels, samples);
            double rate = rate(header.parameters());
            double[] offsets = perChannel(header, "SourceChOffset", 0, notices);
            double[] gains = perChannel(header, "SourceChGain", DEFAULT_GAIN, notices);
            Matrix signal = Matrix.zeros(channels, (int) samples);
            StateEvents states = new StateEvents(header, rate);
            int width = header.type().bytes();
            in.forEachRecord(header.length(), header.sampleBytes(), signal.columns(), (sample, bytes, start) -> {
                for (int channel = 0; channel < channels; channel++) {
                    signal.values()[channel * signal.columns() + sample] =
                            (header.type().get(bytes, start + channel * width) - offsets[channel]) * gains[channel];
                }
                states.next(sample, bytes, start + channels * width);
            });
            return Recording.continuous(
                    file.toString(),
                    ChannelNames.orNumbered(header.parameters().list("ChannelNames", channels), channels),
                    rate,
                    signal,
                    states.events());
        }
    }

    private static double rate(Parameters parameters) {
        String text = parameters.value("SamplingRate").orElse("");
        double rate = Parameters.quantity(text, 1, "SamplingRate");
        if (!(rate > 0)) {
            throw FileErrors.damagedHeader("SamplingRate", text);
        }
        return rate;
    }

    private static double[] perChannel(DatHeader header, String name, double missing, Notices notices) {
        List<String> given = header.parameters().list(name, header.channels()).stream()
                .takeWhile(value -> !value.equals("auto"))
                .toList();
        if (given.size() < header.channels() && missing != 0) {
            notices.warn(name + " covers " + given.size() + " of the " + header.channels() + " channels. The rest got "
                    + missing + ", as in BCI2000.");
        }
        return IntStream.range(0, header.channels())
                .mapToDouble(i -> i < given.size() ? Parameters.quantity(given.get(i), 1e-6, name) : missing)
                .toArray();
    }
}
