package org.tauline;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaCall;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tauline.testing.Slow;

@Slow
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .importUrl(Main.class.getProtectionDomain().getCodeSource().getLocation());

  @ParameterizedTest
  @CsvSource({
    "text, ''",
    "clock, ''",
    "signal, text",
    "protocol, text signal",
    "archive, text signal protocol",
    "analysis, text signal protocol",
    "predict, text signal protocol archive analysis files",
    "calibration, text signal protocol analysis",
    "device, text clock signal",
    "simulation, text clock signal device",
    "session, text clock signal protocol device",
    "support, text clock device",
    "store, text clock signal protocol archive",
    "files, text signal protocol archive analysis",
  })
  void aPackageUsesOnlyThoseBelowIt(String name, String allowed) {
    DescribedPredicate<JavaClass> permitted =
        DescribedPredicate.not(resideInAPackage("org.tauline.."));
    for (String other : (name + " " + allowed).strip().split(" ", -1)) {
      permitted = permitted.or(resideInAPackage("org.tauline." + other + ".."));
    }
    classes()
        .that()
        .resideInAPackage("org.tauline." + name + "..")
        // It only passes on to the one registry of drivers and simulators.
        .and()
        .doNotHaveFullyQualifiedName("org.tauline.device.drivers.Drivers")
        .should()
        .onlyDependOnClassesThat(permitted)
        .allowEmptyShould(true)
        .check(PRODUCT);
  }

  @ParameterizedTest
  @CsvSource({
    "javafx.., ui",
    "java.sql.., store",
    "org.h2.., store",
    "picocli.., cli",
    "com.fazecast.., device.link"
  })
  void aLibraryStaysInItsPackage(String library, String owner) {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.tauline." + owner + "..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(PRODUCT);
  }

  @Test
  void theFacesReachTheStoreOnlyThroughTheLabAndNeverEachOther() {
    noClasses()
        .that()
        .resideInAnyPackage("org.tauline.cli..", "org.tauline.ui..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.tauline.store..")
        .check(PRODUCT);
    noClasses()
        .that()
        .resideInAnyPackage("org.tauline.lab..", "org.tauline.ui..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.tauline.cli..")
        .check(PRODUCT);
    noClasses()
        .that()
        .resideInAnyPackage("org.tauline.lab..", "org.tauline.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.tauline.ui..")
        .check(PRODUCT);
  }

  @Test
  void theFacesSteerARunOnlyThroughTheLab() {
    noClasses()
        .that()
        .resideInAnyPackage("org.tauline.cli..", "org.tauline.ui..")
        .should()
        .dependOnClassesThat()
        .haveFullyQualifiedName("org.tauline.session.Engine")
        .check(PRODUCT);
  }

  @Test
  void onlyTheClockReadsTheSystemTime() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.tauline.clock..")
        .should()
        .callMethodWhere(
            calling("java.lang.System.(nanoTime|currentTimeMillis)|java.time.\\w+.now"))
        .check(PRODUCT);
  }

  /**
   * An interrupt closes H2's file for every thread. The store only puts back a flag that it hid.
   */
  @Test
  void noThreadIsInterrupted() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.tauline.store")
        .should()
        .callMethodWhere(
            calling(
                "java.lang.Thread.interrupt|.*\\.shutdownNow|(java.util.concurrent|javafx.concurrent).*\\.cancel"))
        .check(PRODUCT);
  }

  @Test
  void everyPackageIsNullMarked() {
    assertThat(PRODUCT.stream().map(type -> type.getPackage()).distinct())
        .allMatch(found -> found.isAnnotatedWith(NullMarked.class));
  }

  private static DescribedPredicate<JavaCall<?>> calling(String pattern) {
    return DescribedPredicate.describe(
        "the target is " + pattern,
        call -> (call.getTargetOwner().getName() + "." + call.getName()).matches(pattern));
  }
}
