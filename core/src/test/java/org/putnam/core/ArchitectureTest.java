package org.putnam.core;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String ROOT = "org.putnam.core";

  /** Each package knows only those before it. */
  private static final List<String> ORDER =
      Stream.of(
              ".problem",
              ".problem.mixed",
              ".spi",
              ".base",
              ".proof",
              ".certified",
              ".engine",
              ".engine.branching",
              ".engine.bounds",
              ".engine.globals",
              ".lp.simplex",
              ".lp.exact",
              ".lp.cuts",
              ".lp.tree",
              ".lp.mixed",
              ".presolve",
              ".presolve.order",
              ".presolve.mixed",
              ".presolve.blocks",
              ".symmetry",
              ".tiers",
              ".solvers",
              ".solvers.blocks",
              ".solvers.cores",
              ".solvers.cyclecover",
              ".solvers.elimination",
              ".solvers.graphs",
              ".solvers.knapsack",
              ".solvers.lagrangian",
              ".solvers.lattice",
              ".solvers.multiknapsack",
              ".solvers.patterns",
              ".solvers.quadratic",
              ".solvers.rational",
              ".solvers.shops",
              ".solvers.tours",
              ".primal",
              ".primal.local",
              ".primal.neighbourhood",
              ".primal.mixed",
              ".portfolio.policy",
              ".portfolio",
              ".incremental",
              "",
              ".mixed")
          .map(name -> ROOT + name)
          .toList();

  static final JavaClasses CORE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT);

  @Test
  void everyPackageHasItsPlaceInTheOrder() {
    classes().should().resideInAnyPackage(ORDER.toArray(String[]::new)).check(CORE);
  }

  @Test
  void eachPackageKnowsOnlyThoseBeforeIt() {
    for (int i = 1; i < ORDER.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(ORDER.subList(0, i).toArray(String[]::new))
          .should()
          .dependOnClassesThat()
          .resideInAPackage(ORDER.get(i))
          .check(CORE);
    }
  }

  @Test
  void thereAreNoCycles() {
    slices().matching("org.putnam.(**)").should().beFreeOfCycles().check(CORE);
  }

  @Test
  void nothingIsPrinted() {
    NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(CORE);
  }

  @Test
  void staticFieldsAreConstants() {
    fields()
        .that()
        .areStatic()
        .and()
        .doNotHaveModifier(JavaModifier.SYNTHETIC)
        .should()
        .beFinal()
        .andShould()
        .haveRawType(DescribedPredicate.describe("of a constant", ArchitectureTest::isConstant))
        .check(CORE);
  }

  /** Arrays pass as tables and shared empty values, which a type cannot tell from state. */
  private static boolean isConstant(JavaClass type) {
    if (type.isArray()) {
      return isConstant(type.getComponentType());
    }
    if (type.isPrimitive() || type.isEnum()) {
      return true;
    }
    if (type.getPackageName().startsWith(ROOT)) {
      return type.getAllFields().stream()
          .allMatch(field -> field.getModifiers().contains(JavaModifier.FINAL));
    }
    return type.isEquivalentTo(String.class) || type.isEquivalentTo(BigInteger.class);
  }
}
