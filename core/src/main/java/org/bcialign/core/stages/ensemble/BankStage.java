package org.bcialign.core.stages.ensemble;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.core.pipeline.FittedPipeline;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.signal.Band;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Data;
import org.bcialign.spi.Features;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;

/** A filter bank (Ang et al. 2008): the same stages on each band, their features side by side. */
public final class BankStage extends BuiltInStage {
    /** Low and high mu, three beta bands, and the signal as the study filtered it. */
    public BankStage() {
        super("bank", "A filter bank: the features of some stages on each band", Kind.TRIALS, Kind.FEATURES);
    }

    @Override
    public List<Option> options() {
        return List.of(
                Option.of(
                        "bands",
                        Band.SENSORIMOTOR,
                        "up to 32 bands in Hz, as in 8-13+13-30+all",
                        text -> !Band.parseAll(text).isEmpty()),
                Option.of("of", "ra-logcov", "stages that give features", text -> !text.isEmpty()));
    }

    @Override
    public List<Kind> takes(Options options) {
        inner(options);
        return takes();
    }

    @Override
    public boolean isPerDomain(Options options) {
        Pipeline inner = inner(options);
        return inner.perDomainLength() == inner.links().size();
    }

    @Override
    public State fit(Training training, Options options) {
        Pipeline inner = inner(options);
        Training needed = isPerDomain(options) ? training.with(List.of(), Optional.empty()) : training;
        return Branches.store(
                State.EMPTY,
                Band.parseAll(options.text("bands")).stream()
                        .map(band -> Branches.mapped(needed, domain -> domain.with(band.apply(domain.data()))))
                        .map(filtered -> inner.fit(filtered, Adapt.OFFLINE).fitted())
                        .toList());
    }

    @Override
    public Step load(State state, Options options) {
        List<FittedPipeline> pipelines = Branches.stored(state);
        List<UnaryOperator<Data>> bands = List.copyOf(Band.parseAll(options.text("bands")));
        if (pipelines.size() != bands.size()) {
            throw new InputException("The stored filter bank lacks a band. Train the model again.");
        }
        return new Branches(pipelines, bands, BankStage::sideBySide, BankStage::sideBySide);
    }

    private static Pipeline inner(Options options) {
        return Branches.parseOne(options.text("of"), Kind.TRIALS, Kind.FEATURES);
    }

    private static Data sideBySide(List<Data> parts) {
        return new Features(Matrix.stack(parts.stream()
                        .map(part -> ((Features) part).vectors().transpose())
                        .toList())
                .transpose());
    }
}
