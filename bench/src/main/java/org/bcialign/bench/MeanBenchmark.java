package org.bcialign.bench;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.bcialign.core.geometry.Means;
import org.bcialign.core.util.Parallel;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The Riemannian mean of 400 simulated covariances. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 3, time = 1)
public class MeanBenchmark {
    @Param({"8", "22", "64"})
    public int channels;

    private List<Matrix> covariances;

    @Setup
    public void simulate() {
        covariances = SpeedData.covariances(channels);
    }

    @Benchmark
    public Matrix oneThread() {
        return Means.riemann(covariances, Notices.IGNORE);
    }

    /** As the commands, the Java API and MATLAB run it. */
    @Benchmark
    public Matrix allCores() {
        return Parallel.usingAllCores(this::oneThread);
    }
}
