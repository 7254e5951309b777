/**
 * Decoding of a target's evoked response without labels. {@code damp} takes the sting out of artefacts, and
 * {@code evoked} holds a Gaussian belief about the person's response: it starts from a formula and any sources, and is
 * updated by a speller's letters, by labels, or by its own soft decisions.
 */
package org.bcialign.core.stages.evoked;
