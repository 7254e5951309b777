package org.bcialign.bench;

import java.util.List;
import org.bcialign.core.evaluate.Estimate;
import org.bcialign.core.evaluate.Measure;

/**
 * That one pipeline scores higher than another, in a setting.
 *
 * @param margin the points by which it may score lower, where the claim is that it is as good
 */
record Claim(String text, Setting setting, String pipeline, String rival, double margin) {
    /** What the pipelines get, and how they are scored. */
    enum Setting {
        UNLABELLED(Measure.ACCURACY),
        LABELLED(Measure.ACCURACY),
        OTHER_CLASSES(Measure.ACCURACY),
        SINGLE_FLASHES(Measure.BALANCED_ACCURACY),
        AVERAGED_FLASHES(Measure.AUC);

        private final Measure measure;

        Setting(Measure measure) {
            this.measure = measure;
        }

        Measure measure() {
            return measure;
        }
    }

    static final List<Claim> IMAGERY = List.of(
            new Claim("EA helps CSP", Setting.UNLABELLED, "ea-csp-lda", "csp-lda"),
            new Claim("EA beats RA with MDM", Setting.UNLABELLED, "ea-csp-lda", "ra-mdm"),
            new Claim("EA is as accurate as RA", Setting.UNLABELLED, "ea-csp-lda", "ra-csp-lda", 2),
            new Claim("LA beats EA across label sets", Setting.OTHER_CLASSES, "la-ts-svm", "ea-ts-svm"),
            new Claim("LA beats EA there with CSP too", Setting.OTHER_CLASSES, "la-ccsp-clda", "ea-ccsp-clda"),
            new Claim("JDA adds to LA", Setting.OTHER_CLASSES, "la-jda-svm", "la-ts-svm"),
            new Claim("JGSA adds to LA", Setting.OTHER_CLASSES, "la-jgsa-svm", "la-ts-svm"),
            new Claim("MEDA adds to LA", Setting.OTHER_CLASSES, "la-meda", "la-ts-svm"),
            new Claim("The complete pipeline beats calibration alone", Setting.LABELLED, "ea-rcsp-war", "csp-lda"),
            new Claim("Alignment adds to the other transfer steps", Setting.LABELLED, "ea-rcsp-war", "rcsp-war"),
            new Claim("wAR beats pooled LDA", Setting.LABELLED, "ea-rcsp-war", "ea-rcsp-clda"),
            new Claim("MEKT beats alignment alone", Setting.UNLABELLED, "ra-mekt-slda", "ra-ts-slda"),
            new Claim("sMEKT beats calibration alone", Setting.LABELLED, "ra-smekt-slda", "csp-lda"),
            new Claim("ssMEKT beats MEKT", Setting.LABELLED, "ra-ssmekt-slda", "ra-mekt-slda"),
            new Claim(
                    "ssMEKT as printed beats MEKT", Setting.LABELLED, "ra-ssmekt(variant=paper)-slda", "ra-mekt-slda"),
            new Claim("ssMEKT beats RCSP with wAR", Setting.LABELLED, "ra-ssmekt-slda", "ra-rcsp-war"));

    static final List<Claim> ERP = List.of(
            new Claim("EA helps xDAWN", Setting.SINGLE_FLASHES, "ea-xdawn-pca-svm", "xdawn-pca-svm"),
            new Claim("EA helps without xDAWN", Setting.SINGLE_FLASHES, "ea-pca-svm", "pca-svm"),
            new Claim("xDAWN + RGC beats SWLDA", Setting.AVERAGED_FLASHES, "xdawn-rgc", "swlda"),
            new Claim("xDAWN + RGC beats an SVM ensemble", Setting.AVERAGED_FLASHES, "xdawn-rgc", "esvm"));

    /** That each adaptation stage scores higher than the same pipeline without it. */
    static final List<Claim> STAGES = List.of(
            helps("JDA", "ea-jda-svm", "ea-ts-svm"),
            helps("JGSA", "ea-jgsa-svm", "ea-ts-svm"),
            helps("MEDA", "ea-meda", "ea-ts-svm"),
            helps("CORAL", "ea-coral-svm", "ea-ts-svm"),
            helps("MEKT", "ra-mekt-slda", "ra-ts-slda"),
            helps("sMEKT", "ra-smekt-slda", "ra-ts-slda"),
            helps("ssMEKT", "ra-ssmekt-slda", "ra-ts-slda"),
            helps("wAR", "ea-rcsp-war", "ea-rcsp-clda"),
            helps("OwAR", "ea-rcsp-owar", "ea-rcsp-clda"),
            helps("RPA", "rpa-mdm", "ra-mdm"),
            helps("MDWM", "ra-mdwm", "ra-mdm"),
            helps("LA", "la-ts-svm", "ts-svm"));

    Claim(String text, Setting setting, String pipeline, String rival) {
        this(text, setting, pipeline, rival, 0);
    }

    private static Claim helps(String method, String pipeline, String without) {
        return new Claim(method + " helps", Setting.LABELLED, pipeline, without);
    }

    String verdict(Estimate difference) {
        return difference.low() > -margin ? "Holds" : difference.high() < -margin ? "Fails" : "Open";
    }
}
