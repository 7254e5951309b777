package org.bcialign.core.model;

import java.util.List;

/**
 * Where a model came from.
 *
 * @param study the study file's name, without its folder
 * @param domains the sessions that it was trained on
 * @param created an ISO 8601 instant
 */
public record Provenance(String study, List<String> domains, int trials, String release, String created) {
    public Provenance {
        domains = List.copyOf(domains);
    }
}
