package org.bcialign.formats.io;

import java.util.ArrayList;
import java.util.List;
import org.bcialign.spi.Matrix;

/** Collects a signal whose length is not known beforehand, within the limits. */
public final class GrowingSignal {
    private static final int VALUES_PER_BLOCK = 1 << 14;

    private final int channels;
    private final int blockSamples;
    private final List<double[]> blocks = new ArrayList<>();
    private int samples;

    public GrowingSignal(int channels) {
        Limits.requireRoom(channels, 0);
        this.channels = channels;
        blockSamples = VALUES_PER_BLOCK / channels;
    }

    /** Copies one value per channel. */
    public void add(double... sample) {
        if (samples % blockSamples == 0) {
            Limits.requireRoom(channels, (long) samples + blockSamples);
            blocks.add(new double[channels * blockSamples]);
        }
        double[] block = blocks.get(blocks.size() - 1);
        for (int channel = 0; channel < channels; channel++) {
            block[channel * blockSamples + samples % blockSamples] = sample[channel];
        }
        samples++;
    }

    public int samples() {
        return samples;
    }

    /** Channels x samples. */
    public Matrix toMatrix() {
        Matrix signal = Matrix.zeros(channels, samples);
        for (int block = 0; block < blocks.size(); block++) {
            int first = block * blockSamples;
            for (int channel = 0; channel < channels; channel++) {
                System.arraycopy(
                        blocks.get(block),
                        channel * blockSamples,
                        signal.values(),
                        channel * samples + first,
                        Math.min(blockSamples, samples - first));
            }
        }
        return signal;
    }

    /** Blocks of the same channels, one after another. */
    public static Matrix inSequence(List<Matrix> pieces) {
        long length = pieces.stream().mapToLong(Matrix::columns).sum();
        Limits.requireRoom(pieces.get(0).rows(), length);
        Matrix whole = Matrix.zeros(pieces.get(0).rows(), (int) length);
        int offset = 0;
        for (Matrix piece : pieces) {
            for (int row = 0; row < piece.rows(); row++) {
                System.arraycopy(
                        piece.values(),
                        row * piece.columns(),
                        whole.values(),
                        row * whole.columns() + offset,
                        piece.columns());
            }
            offset += piece.columns();
        }
        return whole;
    }
}
