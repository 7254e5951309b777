package org.bcialign.spi;

/** The step of an {@link Alignment}: {@link #fit} aligns a whole domain, and {@link #track} a live subject. */
public interface Aligner extends AdaptiveStep {
    /** The transform that aligns this domain. The labels that will be scored are hidden. */
    Step fit(Domain domain, Notices notices);

    @Override
    default Domain applyOffline(Domain domain, Notices notices) {
        return domain.with(fit(domain, notices).apply(domain.data()));
    }
}
