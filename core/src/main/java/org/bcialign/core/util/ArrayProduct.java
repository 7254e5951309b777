package org.bcialign.core.util;

import java.util.ServiceLoader;

/** Multiplies matrices that are stored row by row. The kernels provide it, so that Matrix need not depend on them. */
public interface ArrayProduct {
    ArrayProduct ACTIVE = ServiceLoader.load(ArrayProduct.class, ArrayProduct.class.getClassLoader())
            .findFirst()
            .orElseThrow(() -> new IllegalStateException("The jar of bcialign-core has lost its META-INF/services."));

    /** Left is rows x depth. Right is depth x columns, or columns x depth if it is to be transposed. */
    double[] multiply(double[] left, double[] right, int rows, int depth, int columns, boolean transposeRight);
}
