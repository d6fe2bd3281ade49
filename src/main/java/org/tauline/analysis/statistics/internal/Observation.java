package org.tauline.analysis.statistics.internal;

/**
 * One value of one person. A label that the study does not use is empty.
 *
 * @param period the test's place among the person's tests, from 1; NaN if it is not known
 */
public record Observation(
    String participant, String group, String visit, String condition, double period, double value) {
  Observation atVisit(String other) {
    return new Observation(participant, group, other, condition, period, value);
  }
}
