package io.coopcache;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

final class ArchitectureTest {
  /** Lowest first. A package uses none from a later line. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("wire", "store", "codec", "placement", "security"),
          List.of("view", "policy", "settings"),
          List.of("membership"),
          List.of("protocol"),
          List.of("planner", "replicated"),
          List.of("member"),
          List.of("runtime"),
          List.of("engine"),
          List.of("jcache"),
          List.of("sim"));

  private static final String[] STATE_MACHINE =
      packages(
          List.of(
              "wire",
              "store",
              "placement",
              "view",
              "policy",
              "membership",
              "protocol",
              "planner",
              "replicated",
              "member",
              "sim"));

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.coopcache.internal");

  @Test
  void everyPackageHasALayer() {
    noClasses()
        .should()
        .resideOutsideOfPackages(packages(LAYERS.stream().flatMap(List::stream).toList()))
        .check(CLASSES);
  }

  @Test
  void packagesDependDownwards() {
    for (int layer = 1; layer < LAYERS.size(); layer++) {
      noClasses()
          .that()
          .resideInAnyPackage(
              packages(LAYERS.subList(0, layer).stream().flatMap(List::stream).toList()))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(LAYERS.get(layer)))
          .check(CLASSES);
    }
    slices().matching("io.coopcache.internal.(*)..").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void theStateMachineHasNoClockThreadOrSocketOfItsOwn() {
    noClasses()
        .that()
        .resideInAnyPackage(STATE_MACHINE)
        .should()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .dependOnClassesThat()
        .haveNameMatching("java\\.lang\\.Thread|java\\.net\\..*|.*\\.ThreadLocalRandom")
        .check(CLASSES);
  }

  private static String[] packages(List<String> names) {
    return names.stream()
        .map(name -> "io.coopcache.internal." + name + "..")
        .toArray(String[]::new);
  }
}
