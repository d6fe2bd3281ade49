package org.tauline.testing;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Tag;

/**
 * A test that runs only with -Pchecks, as in CI. It is for statistics over many tests, the training
 * of models, trials against liblsl and Chromium, and long tours of the window, and never for a test
 * of safety or of lost data.
 */
@Tag("slow")
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface Slow {}
