package dev.portrait.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceRule;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The direction of imports, as docs/architecture.md gives it. Maven holds that between modules. */
class PackagesTest {
  private static final String ROOT = "dev.portrait.";

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.portrait");

  /** Each needs a released class of the package whose released classes need it. */
  private static final Map<String, String> FORCED =
      Map.of(
          "hbase.internal.alias",
          "hbase",
          "hbase.live.internal",
          "hbase.live",
          "ingest.*.internal",
          "ingest",
          "jobs.score.internal",
          "jobs.score",
          "tags.rank.internal",
          "tags.rank");

  /** Released signatures, or stored files, name a type of each. */
  private static final List<String> CANNOT_MOVE =
      List.of(
          "console.internal.filter",
          "hbase.internal.alias",
          "jobs.internal.compress",
          "tags.internal.audience",
          "tags.internal.predict",
          "tags.internal.ranker");

  private static String packageOf(JavaClass type) {
    return type.getPackageName().replace(ROOT, "");
  }

  @Test
  void thereIsNoCycleButThoseThatReleasedClassesForce() {
    SliceRule rule = slices().matching("dev.portrait.(**)").should().beFreeOfCycles();
    for (Map.Entry<String, String> edge : FORCED.entrySet()) {
      rule =
          rule.ignoreDependency(
              resideInAPackage(ROOT + edge.getKey()), resideInAPackage(ROOT + edge.getValue()));
    }
    rule.check(CLASSES);
  }

  @Test
  void whatIsInternalBelongsToAFeature() {
    assertThat(
            CLASSES.stream()
                .map(PackagesTest::packageOf)
                .distinct()
                .filter(
                    name -> name.matches("\\w+\\.internal.*") && !name.equals("stream.internal")))
        .containsExactlyInAnyOrderElementsOf(CANNOT_MOVE);
  }
}
