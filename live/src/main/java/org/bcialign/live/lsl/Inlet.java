package org.bcialign.live.lsl;

import com.sun.jna.Memory;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.core.util.Text;
import org.bcialign.spi.Matrix;

/**
 * The receiving end of a stream, for one thread at a time. Its stamps are as the source gave them.
 *
 * <p>liblsl's smoothing is off, as it would hide lost samples. So is its recovery, which would silently rejoin a
 * source that has changed.
 */
public final class Inlet implements AutoCloseable {
    private static final int BUFFER_SECONDS = 360;
    private static final double ANSWER_SECONDS = 10;
    private static final int MOST_VALUES = 1 << 16;

    private final Lsl lsl;
    private final CApi api;
    private final Pointer inlet;
    private final int channels;
    private final int capacity;
    private final Memory values;
    private final Memory stamps;
    private final int[] error = new int[1];

    /** Channels x samples, with a stamp for each sample. */
    public record Block(Matrix samples, double[] stamps) {}

    /** One sample as text, with a value for each channel. */
    public record Texts(List<String> values, double stamp) {}

    Inlet(Lsl lsl, Pointer info, int channels) throws StreamLostException {
        this.lsl = lsl;
        api = lsl.api();
        inlet = api.createInlet(info, BUFFER_SECONDS, 0, 0);
        if (inlet == null) {
            throw new StreamLostException("liblsl cannot connect to it");
        }
        this.channels = channels;
        capacity = Math.max(2, MOST_VALUES / channels);
        values = new Memory((long) Double.BYTES * capacity * channels);
        stamps = new Memory((long) Double.BYTES * capacity);
    }

    /** Asks the source for its whole description. */
    public Sighting describe() throws StreamLostException {
        Pointer info = api.getFullinfo(inlet, ANSWER_SECONDS, error);
        check();
        return lsl.take(info).orElseThrow(() -> new StreamLostException("its description cannot be read"));
    }

    /** From here on, the source's samples are kept until they are pulled. */
    public void open() throws StreamLostException {
        api.openStream(inlet, ANSWER_SECONDS, error);
        check();
    }

    /**
     * The seconds to add to a stamp to bring it to this computer's clock. Only the first call waits, for most of a second.
     *
     * <p>An offset within its own uncertainty counts as none, so that stamps of this computer stay exact.
     */
    public double correction() throws StreamLostException {
        double[] roundTrip = new double[1];
        double offset = api.timeCorrectionEx(inlet, new double[1], roundTrip, ANSWER_SECONDS, error);
        check();
        return Math.abs(offset) <= roundTrip[0] ? 0 : offset;
    }

    /** Waits up to so many seconds for one sample, and gives it with those that have come behind it. */
    public Block pull(double timeout) throws StreamLostException {
        double first = api.pullSampleD(inlet, values, channels, timeout, error);
        check();
        if (first == 0) {
            return new Block(Matrix.zeros(channels, 0), new double[0]);
        }
        stamps.setDouble(0, first);
        // A loss shows again at the next pull, so the first sample is kept.
        NativeLong more = api.pullChunkD(
                inlet,
                values.share((long) Double.BYTES * channels),
                stamps.share(Double.BYTES),
                new NativeLong((capacity - 1L) * channels),
                new NativeLong(capacity - 1L),
                0,
                error);
        int samples = 1 + more.intValue() / channels;
        Matrix bySample = new Matrix(samples, channels, values.getDoubleArray(0, samples * channels));
        return new Block(bySample.transpose(), stamps.getDoubleArray(0, samples));
    }

    /** The same for a stream of numbers, each of which is written out. */
    public List<Texts> pullNumbersAsText(double timeout) throws StreamLostException {
        Block block = pull(timeout);
        return IntStream.range(0, block.stamps().length)
                .mapToObj(sample -> new Texts(
                        IntStream.range(0, channels)
                                .mapToObj(channel -> Text.number(block.samples().get(channel, sample)))
                                .toList(),
                        block.stamps()[sample]))
                .toList();
    }

    /** Waits up to so many seconds for one sample of a stream of strings. */
    public List<Texts> pullText(double timeout) throws StreamLostException {
        Pointer[] texts = new Pointer[channels];
        double stamp = api.pullSampleStr(inlet, texts, channels, timeout, error);
        check();
        // liblsl allocates the strings even when no sample came.
        List<String> sample = Arrays.stream(texts)
                .map(text -> text == null ? "" : lsl.takeText(text))
                .toList();
        return stamp == 0 ? List.of() : List.of(new Texts(sample, stamp));
    }

    @Override
    public void close() {
        api.destroyInlet(inlet);
        values.close();
        stamps.close();
    }

    private void check() throws StreamLostException {
        if (error[0] != 0) {
            throw new StreamLostException(
                    error[0] == CApi.TIMEOUT_ERROR
                            ? "it does not answer, perhaps because of a firewall"
                            : "its source has ended");
        }
    }
}
