package org.bcialign.core.stages.evoked;

/**
 * Standard scores as a mixture of two Gaussians a fixed distance apart. That goes by a response's direction alone, so a
 * weak guess can still grow.
 *
 * @param share of targets
 */
record SoftLabels(double share) {
    /** The distance between the classes, in standard deviations. */
    private static final double SEPARATION = 2.25;
    /** A modest distance, for judging whether scores tell the classes apart at all. */
    private static final double LEAST_SEPARATION = 1.5;
    /** A score beyond this is an artefact's. */
    private static final double FARTHEST = 4;
    /** Neighbouring flashes overlap, so each counts for less. */
    private static final double TEMPER = 0.5;

    /** The chance that a flash is a target. */
    double of(double score) {
        return 1 / (1 + Math.exp(-logOdds(score, SEPARATION)));
    }

    /** The log-likelihood of the mixture against one Gaussian. Rare targets skew the scores of a right guess upward. */
    double evidence(double score) {
        double t = Math.max(-FARTHEST, Math.min(FARTHEST, score));
        double stretch = stretch(LEAST_SEPARATION);
        double fromOthers = stretch * t + share * LEAST_SEPARATION;
        return TEMPER
                * (Math.log(stretch * (1 - share))
                        + Math.log1p(Math.exp(logOdds(t, LEAST_SEPARATION)))
                        + (t * t - fromOthers * fromOthers) / 2);
    }

    private double logOdds(double score, double separation) {
        return separation * stretch(separation) * score
                - separation * separation * (0.5 - share)
                + Math.log(share / (1 - share));
    }

    /** The spread of all scores, as a multiple of one class's. */
    private double stretch(double separation) {
        return Math.sqrt(1 + share * (1 - share) * separation * separation);
    }
}
