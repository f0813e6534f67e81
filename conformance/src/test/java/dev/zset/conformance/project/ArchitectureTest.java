package dev.zset.conformance.project;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.GeneralCodingRules;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The module boundaries of docs/internals/architecture.md, and the public surface. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .importPackages(
              "dev.zset.store",
              "dev.zset.engine",
              "dev.zset.redis",
              "dev.zset.sql",
              "dev.zset.jdbc",
              "dev.zset.cli");

  @ParameterizedTest(name = "{0} does not know {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          dev.zset.store.. | dev.zset.engine.. dev.zset.redis.. dev.zset.sql.. dev.zset.jdbc.. java.sql.. java.net..
          dev.zset.engine.. | dev.zset.redis.. dev.zset.sql.. dev.zset.jdbc.. java.sql.. java.net..
          dev.zset.redis.. | dev.zset.engine.. dev.zset.sql.. dev.zset.jdbc.. java.sql..
          dev.zset.sql.. | dev.zset.redis.. dev.zset.jdbc.. dev.zset.engine..
          dev.zset.sql.internal.api.. | org.apache.calcite..
          dev.zset.sql.internal.memory.. | dev.zset.sql.internal.api.. dev.zset.sql.internal.execute..
          dev.zset.sql.internal.execute.scan.. | org.apache.calcite.. dev.zset.sql.internal.plan..
          dev.zset.jdbc.. | org.apache.calcite.. redis.clients.. dev.zset.cli..
          dev.zset.cli.. | dev.zset.store.. dev.zset.engine.. dev.zset.redis.. dev.zset.sql.. dev.zset.jdbc.internal..
          """)
  void aModuleKnowsOnlyWhatItShould(String module, String forbidden) {
    noClasses()
        .that()
        .resideInAPackage(module)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(forbidden.split(" ", -1))
        .check(PRODUCT);
  }

  @Test
  void theDriverSeesSqlOnlyThroughItsApiAndItsMemory() {
    noClasses()
        .that()
        .resideInAPackage("dev.zset.jdbc..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.zset.sql.internal.*..")
                .and(not(resideInAnyPackage("..api", "..memory"))))
        .check(PRODUCT);
  }

  /**
   * The public packages count too: an internal class that throws a public exception closes a cycle.
   */
  @Test
  void thePackagesFormNoCycle() {
    slices().assignedFrom(new ByPackage()).should().beFreeOfCycles().check(PRODUCT);
  }

  /**
   * One slice for a module's public package, one for {@code internal}, and one for each tree below.
   */
  private static final class ByPackage implements SliceAssignment {
    @Override
    public SliceIdentifier getIdentifierOf(JavaClass type) {
      return type.getPackageName().startsWith("dev.zset.")
          ? SliceIdentifier.of(
              Stream.of(type.getPackageName().split("\\.")).skip(2).limit(3).toList())
          : SliceIdentifier.ignore();
    }

    @Override
    public String getDescription() {
      return "the product's packages";
    }
  }

  @Test
  void onlyTheDialectsKnowTheirFrameworks() {
    String dialects = "dev.zset.jdbc.internal.dialect..";
    noClasses()
        .that()
        .resideOutsideOfPackage(dialects)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(dialects, "org.hibernate..", "org.springframework..", "jakarta..")
        .check(PRODUCT);
  }

  @Test
  void theDriverIsAGuestInItsHost() {
    JavaClasses guest = PRODUCT.that(not(resideInAnyPackage("dev.zset.cli..")));

    // JavaCC gives every lexer a field that holds System.out, which only its debug mode writes to.
    GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(
        guest.that(not(JavaClass.Predicates.simpleName("SqlGrammarTokenManager"))));
    noClasses()
        .should()
        .callMethod(System.class, "setProperty", String.class, String.class)
        .check(guest);
  }

  /** A class that joins this list is promised for good, so it must join on purpose. */
  @Test
  void thePublicClassesAreThese() {
    assertThat(
            PRODUCT.stream()
                .filter(
                    type ->
                        type.getModifiers().contains(JavaModifier.PUBLIC)
                            && !type.getPackageName().contains(".internal"))
                .map(JavaClass::getName))
        .containsExactlyInAnyOrder(
            "dev.zset.cli.Main",
            "dev.zset.engine.Combination",
            "dev.zset.engine.Combination$Aggregate",
            "dev.zset.engine.Range",
            "dev.zset.engine.Zset",
            "dev.zset.engine.Zset$End",
            "dev.zset.engine.Zset$Option",
            "dev.zset.engine.Zset$Page",
            "dev.zset.engine.ZsetEngine",
            "dev.zset.engine.ZsetEngine$Popped",
            "dev.zset.engine.ZsetEntry",
            "dev.zset.engine.ZsetException",
            "dev.zset.engine.ZsetException$Kind",
            "dev.zset.jdbc.ZsetDataSource",
            "dev.zset.jdbc.ZsetDriver",
            "dev.zset.sql.ZsetSchemaFactory");
  }
}
