package dev.zset.benchmarks;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.apache.calcite.DataContext;
import org.apache.calcite.jdbc.CalciteConnection;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.ScannableTable;
import org.apache.calcite.schema.impl.AbstractTable;
import org.apache.calcite.sql.type.SqlTypeName;

/** The query of {@link FirstStatement} through Calcite's own driver, on the simplest of tables. */
public final class FirstCalciteStatement {
  private FirstCalciteStatement() {}

  public static void main(String[] args) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:calcite:");
        Statement statement = connection.createStatement()) {
      connection.unwrap(CalciteConnection.class).getRootSchema().add("board", new ThreeRows());
      FirstStatement.print(statement, FirstStatement.SQL);
    }
  }

  private static final class ThreeRows extends AbstractTable implements ScannableTable {
    @Override
    public RelDataType getRowType(RelDataTypeFactory types) {
      return types
          .builder()
          .add("member", SqlTypeName.VARCHAR)
          .add("score", SqlTypeName.DOUBLE)
          .build();
    }

    @Override
    public Enumerable<Object[]> scan(DataContext root) {
      return Linq4j.asEnumerable(new Object[][] {{"ivy", 90.0}, {"gus", 70.0}, {"max", 50.0}});
    }
  }
}
