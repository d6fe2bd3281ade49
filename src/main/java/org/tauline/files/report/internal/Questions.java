package org.tauline.files.report.internal;

import java.util.List;
import org.tauline.analysis.statistics.internal.Criteria;

/**
 * What a study's report is asked for.
 *
 * @param estimates those to give in full, as "tau_s" or "kinetics.tau_s"; empty for the headline of
 *     each analysis
 * @param references visits, conditions or groups that the others are to be compared with
 */
public record Questions(List<String> estimates, List<String> references, Criteria criteria) {
  public static final Questions DEFAULTS = new Questions(List.of(), List.of(), Criteria.DEFAULTS);
}
