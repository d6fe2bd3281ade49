package org.tauline.files.read.internal.format;

/** What a watch's cadence counts, which depends on the sport. */
enum Motion {
  PEDALLING,
  /** Strides, of two steps each. */
  ON_FOOT,
  /** Strokes of the arms, oars, paddles or poles. */
  STROKES,
  UNKNOWN
}
