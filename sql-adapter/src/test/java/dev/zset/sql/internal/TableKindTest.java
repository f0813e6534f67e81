package dev.zset.sql.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.zset.sql.internal.api.Codec;
import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.api.ColumnType;
import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.api.SqlOptions;
import dev.zset.sql.internal.api.TableColumn;
import dev.zset.sql.internal.api.TableKind;
import dev.zset.sql.internal.catalog.table.ScannableKind;
import dev.zset.sql.internal.catalog.table.TableKinds;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.scan.ScanOperator;
import dev.zset.sql.internal.execute.scan.ScanSpec;
import dev.zset.store.internal.Probe;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.command.Command;
import dev.zset.store.internal.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A new kind of table is one class and one registration. */
class TableKindTest {
  /** {@code texts."KEY"}: a string, as a table of its lines. */
  private static final class TextKind implements ScannableKind {
    @Override
    public Schema schema() {
      return new Schema("texts");
    }

    @Override
    public String keyType() {
      return "string";
    }

    @Override
    public String remarks() {
      return "The lines of a string";
    }

    @Override
    public List<TableColumn> columns() {
      return List.of(
          TableColumn.computed("number", ColumnType.BIGINT, ColumnRole.OTHER, "From 1"),
          TableColumn.stored("line", ColumnType.VARCHAR, ColumnRole.OTHER, "The text"));
    }

    @Override
    public ScanOperator scan(ScanSpec spec, List<Expression> operands) {
      return new ScanOperator() {
        @Override
        public RowCursor open(Run run) {
          Probe get = new Probe(Command.GET, run.key(spec.named().number()).bytes(), null);
          String text =
              run.view().probe(List.of(get)).get(0).get() instanceof Reply.Bulk bulk
                  ? Text.decode(bulk.value())
                  : "";
          List<Object[]> rows = new ArrayList<>();
          for (String line : text.lines().toList()) {
            List<Object> row = List.of(rows.size() + 1L, line);
            rows.add(
                spec.columns().stream()
                    .map(column -> row.get(columns().indexOf(column)))
                    .toArray());
          }
          return RowCursor.of(rows);
        }

        @Override
        public String outline(String key) {
          return "GET " + key;
        }
      };
    }
  }

  @Test
  void aRegisteredKindIsPlannedJoinedExplainedCheckedAndListed() {
    TableKinds kinds =
        new TableKinds(
            Stream.concat(TableKinds.STANDARD.all().stream(), Stream.of(new TextKind())).toList());
    SqlOptions listing =
        new SqlOptions("*", false, true, false, Set.of("zset", "string"), Codec.NONE, Codec.NONE);
    try (SqlFixture sql = new SqlFixture(store -> new DefaultSqlSession(store, listing, kinds))) {
      sql.raw("SET poem ann\nbo\nann");
      sql.raw("SET other cy");
      sql.raw("ZADD cup 5 ann");

      assertThat(sql.query("SELECT line FROM texts.poem WHERE number > 1"))
          .containsExactly("bo", "ann");
      assertThat(sql.query("SELECT line FROM texts.other WHERE number > 0")).containsExactly("cy");
      assertThat(sql.query("SELECT line, COUNT(*) FROM texts.poem GROUP BY line ORDER BY 1"))
          .containsExactly("ann|2", "bo|1");
      assertThat(
              sql.query(
                  "SELECT number, score FROM texts.poem JOIN cup ON member = line ORDER BY 1"))
          .containsExactly("1|5", "3|5");
      assertThat(sql.query("EXPLAIN SELECT * FROM texts.poem").get(0)).contains("GET poem");
      assertThatThrownBy(() -> sql.query("SELECT * FROM texts.cup"))
          .hasMessageContaining("not a string");
      assertThatThrownBy(() -> sql.update("DELETE FROM texts.poem"))
          .hasMessageContaining("read-only");
      assertThat(sql.session.tableKinds())
          .extracting(TableKind::schema)
          .contains(new Schema("texts"));
    }
  }

  /**
   * What one kind needs, the planner learns from the interface and from the roles of its columns.
   */
  @Test
  void nothingButTheRegistrationNamesAKind() throws IOException {
    List<String> kinds =
        TableKinds.STANDARD.all().stream().map(kind -> kind.getClass().getSimpleName()).toList();
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        if (!file.getFileName().toString().matches("\\w+Kind.java|TableKinds.java")) {
          assertThat(Files.readString(file))
              .as("%s", file)
              .doesNotContainPattern("\\b(" + String.join("|", kinds) + ")\\b");
        }
      }
    }
  }
}
