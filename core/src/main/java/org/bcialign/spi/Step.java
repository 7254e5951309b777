package org.bcialign.spi;

/** A fitted stage. It is immutable, and may be called from several threads. */
@FunctionalInterface
public interface Step {
    /** Transforms one or more trials of a new person, each independently of the others. */
    Data apply(Data data);

    /** Transforms a source for the stages that follow. A method that maps sources onto the target overrides this. */
    default Domain applyToSource(Domain source) {
        return source.with(apply(source.data()));
    }
}
