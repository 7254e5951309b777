package org.bcialign.core.kernel;

/** The kernels of this process. The system property bcialign.kernels=ejml asks for the plain ones. */
final class Selection {
    static final Kernels ACTIVE = !"ejml".equals(System.getProperty("bcialign.kernels"))
                    && Platform.mayHaveVectors()
                    && Platform.hasFusedMultiplyAdd()
            ? new TunedKernels(WarmingLanes.INSTANCE)
            : EjmlKernels.INSTANCE;

    private Selection() {}
}
