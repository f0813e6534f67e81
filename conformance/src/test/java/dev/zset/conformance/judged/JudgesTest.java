package dev.zset.conformance.judged;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.collect.TreeMultiset;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Generated expressions and queries, against H2 and PostgreSQL. */
class JudgesTest {
  private static final long SEED = Long.getLong("judged.seed", 1);
  private static final int STATEMENTS = Integer.getInteger("judged.statements", 1200);
  private static final int STATEMENTS_PER_TABLE = 700;
  private static final int STATEMENTS_PER_QUERY = 12;
  private static final int RETRIES = 60;

  @Test
  void generatedStatementsHaveNoUnlistedDifference() throws IOException, SQLException {
    List<Verdict> all = new ArrayList<>();
    try (Databases databases = Databases.open()) {
      Leaves leaves = new Leaves(new Random(SEED));
      TermGenerator terms = new TermGenerator(databases, leaves);
      RelationGenerator queries = new RelationGenerator(databases, leaves, terms);
      for (int i = 1; i <= STATEMENTS; i++) {
        if (i % STATEMENTS_PER_TABLE == 1) {
          terms.reset();
        }
        all.add(i % STATEMENTS_PER_QUERY == 0 ? queries.next() : terms.next());
      }
      // Random arguments are mostly wrong for a few forms.
      for (int i = 0; i < RETRIES; i++) {
        terms.neverConfirmed().forEach(form -> all.add(terms.next(form)));
      }
      Multiset<String> verdicts = TreeMultiset.create(Lists.transform(all, Verdict::kind));
      List<String> differences =
          all.stream()
              .filter(verdict -> verdict.difference() != null)
              .map(verdict -> "\n" + verdict.difference())
              .toList();
      Files.write(
          Path.of("target/judged.txt"), (verdicts + String.join("", differences)).getBytes(UTF_8));
      assertThat(differences.stream().limit(5))
          .as("%s; target/judged.txt has all", verdicts)
          .isEmpty();
      assertThat(verdicts.count(Verdict.AGREES.kind()))
          .as("%s", verdicts)
          .isGreaterThan(STATEMENTS * 2 / 3);
      assertThat(terms.neverConfirmed()).as("forms that no judge confirmed").isEmpty();
    }
  }

  @Test
  void doublesAreComparedToTheLastBit() throws SQLException {
    try (Databases databases = Databases.open()) {
      Outcome sum = Outcome.of(databases.ours(), "SELECT 0.1e0 + 0.2e0", List.of());
      assertThat(sum.agreesWith(databases.ask(databases.postgres(), "SELECT 0.3::float8"), false))
          .isFalse();
      assertThat(
              sum.agreesWith(
                  databases.ask(databases.postgres(), "SELECT 0.1::float8 + 0.2::float8"), false))
          .isTrue();
    }
  }
}
