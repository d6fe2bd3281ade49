package org.tauline.lab.internal.study;

import java.util.Random;
import org.tauline.archive.internal.study.Study;
import org.tauline.calibration.generate.internal.Draws;
import org.tauline.simulation.Physiology;

/**
 * The virtual participants of a rehearsed study. They differ from each other and from visit to
 * visit, and the study's seed fixes how. The sizes are chosen to be plausible, not measured.
 */
final class VirtualCohort {
  private static final double TAU_BETWEEN_PEOPLE = 0.15;
  private static final double GAIN_BETWEEN_PEOPLE = 0.05;
  private static final double FITNESS_BETWEEN_PEOPLE = 0.08;
  private static final double TAU_BETWEEN_DAYS = 0.05;
  private static final double GAIN_BETWEEN_DAYS = 0.02;
  private static final double FITNESS_BETWEEN_DAYS = 0.02;
  private static final double MIN_TAU_S = 1;

  private VirtualCohort() {}

  /** One person on one day, before any effect of the condition. */
  static Physiology onTheDay(Physiology typical, Study study, PlannedTest test) {
    Random person = Draws.random(study.seed(), "person", test.code());
    Random day = Draws.random(study.seed(), "day", test.code(), test.labels().visit());
    double tau = factor(person, TAU_BETWEEN_PEOPLE) * factor(day, TAU_BETWEEN_DAYS);
    double gain = factor(person, GAIN_BETWEEN_PEOPLE) * factor(day, GAIN_BETWEEN_DAYS);
    double fitness = factor(person, FITNESS_BETWEEN_PEOPLE) * factor(day, FITNESS_BETWEEN_DAYS);
    return new Physiology(
        typical.massKg(),
        Math.rint(10 * typical.tauS() * tau) / 10,
        typical.delayS(),
        typical.gainMlMinW() * gain,
        typical.noiseMlMin(),
        typical.thresholdMlMin() * fitness,
        typical.peakMlMin() * fitness,
        typical.restHeartRatePerMin(),
        typical.peakHeartRatePerMin(),
        typical.stepLengthM(),
        typical.lifelike());
  }

  static Physiology changed(Physiology person, double tauChangeS) {
    return person.withTauS(Math.max(MIN_TAU_S, person.tauS() + tauChangeS));
  }

  /** Each of a person's tests gets breaths of its own, a repeated one too. */
  static long breathSeed(Study study, String code, long earlierTests) {
    return Draws.seedOf(study.seed() + "\n" + code + "\n" + earlierTests);
  }

  /** Log-normal, with this SD of the logarithm, which is about the coefficient of variation. */
  private static double factor(Random random, double sd) {
    return StrictMath.exp(sd * random.nextGaussian());
  }
}
