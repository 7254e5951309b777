package example;

import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.spi.Aligner;
import org.bcialign.spi.Alignment;
import org.bcialign.spi.Data;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Tracker;
import org.bcialign.spi.Tracking;
import org.bcialign.spi.Trials;

/** An alignment of one's own: it gives every channel of a person the same mean power. Pipelines call it "equal". */
public final class EqualPower implements Alignment {
    @Override
    public String name() {
        return "equal";
    }

    @Override
    public String summary() {
        return "Gives every channel the same mean power";
    }

    @Override
    public List<Kind> takes() {
        return List.of(Kind.TRIALS);
    }

    @Override
    public Aligner load(State state, Options options) {
        return new Aligner() {
            @Override
            public Step fit(Domain domain, Notices notices) {
                RunningPower whole = new RunningPower(1);
                domain.signals().forEach(whole::add);
                return whole::scaled;
            }

            @Override
            public Tracker track(Tracking tracking) {
                return new RunningPower(tracking.decay());
            }
        };
    }

    /** Each channel's mean power over the trials so far. */
    private static final class RunningPower implements Tracker {
        private final double decay;
        private Matrix power = Matrix.zeros(0, 0);
        private double weight;

        RunningPower(double decay) {
            this.decay = decay;
        }

        void add(Matrix trial) {
            Matrix own = Matrix.of(
                    trial.rows(),
                    1,
                    (channel, column) -> Math.pow(trial.selectRows(channel).norm(), 2) / trial.columns());
            weight = decay * weight + 1;
            power = weight == 1 ? own : power.plus(1 / weight, own.minus(power));
        }

        Data scaled(Data trials) {
            return ((Trials) trials)
                    .map(trial -> Matrix.stack(IntStream.range(0, trial.rows())
                            .mapToObj(channel -> trial.selectRows(channel).times(1 / Math.sqrt(power.get(channel, 0))))
                            .toList()));
        }

        @Override
        public Data next(Data trial, int label, boolean adapt) {
            if (adapt || weight == 0) {
                add(((Trials) trial).signals().get(0));
            }
            return scaled(trial);
        }

        @Override
        public State save() {
            return State.EMPTY.with("power", power).with("weight", weight);
        }

        @Override
        public void resume(State saved) {
            power = saved.matrix("power");
            weight = saved.number("weight");
        }
    }
}
