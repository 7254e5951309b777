/** What a P300 speller's grid says of its flashes, and how a person's response is learnt from that without labels. */
package org.bcialign.core.speller;
