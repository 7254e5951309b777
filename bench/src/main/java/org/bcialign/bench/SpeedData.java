package org.bcialign.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bcialign.core.geometry.Means;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.simulate.Simulator;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.workflow.demo.SimulatedStudy;

/**
 * Writes the simulated input of bench/speed, which both sides read.
 *
 * <p>Usage: {@code study FOLDER SUBJECTS TRIALS CHANNELS}, or {@code covariances FOLDER CHANNELS...}
 */
public final class SpeedData {
    private static final int MATRICES = 400;
    private static final int SAMPLES = 480;

    private SpeedData() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createDirectories(Path.of(arguments[1]));
        List<Integer> numbers = List.of(arguments).subList(2, arguments.length).stream()
                .map(Integer::valueOf)
                .toList();
        if (arguments[0].equals("study")) {
            Path study = SimulatedStudy.write(
                    folder, Paradigms.MOTOR_IMAGERY, numbers.get(0), numbers.get(1), numbers.get(2));
            // The peer compares event codes with their type.
            Files.writeString(study, Files.readString(study).replace("left: 1, right: 2", "left: '1', right: '2'"));
        } else {
            for (int channels : numbers) {
                writeCovariances(folder.resolve(channels + ".bin"), channels);
            }
        }
    }

    /** Of one simulated subject's trials. */
    static List<Matrix> covariances(int channels) {
        Recording recording = new Simulator(Paradigms.MOTOR_IMAGERY, channels, 1).subject(1, MATRICES);
        return recording.events().stream()
                .map(event -> (int) (event.onset() * Simulator.RATE))
                .map(first -> Spd.covariance(recording.segments().get(0).sliceColumns(first, first + SAMPLES)))
                .toList();
    }

    /** The matrices and then their Riemannian mean, as big-endian doubles. */
    private static void writeCovariances(Path file, int channels) throws IOException {
        List<Matrix> matrices = new ArrayList<>(covariances(channels));
        matrices.add(Means.riemann(matrices, Notices.IGNORE));
        double[] values = Matrix.stack(matrices).values();
        ByteBuffer bytes = ByteBuffer.allocate(values.length * Double.BYTES);
        bytes.asDoubleBuffer().put(values);
        Files.write(file, bytes.array());
    }
}
