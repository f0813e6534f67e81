package dev.zset.cli.internal.output;

import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;

/** What the formats need to know of a result column. */
record OutputColumn(String label, Kind kind) {
  enum Kind {
    TEXT,
    NUMBER,
    BOOLEAN
  }

  static List<OutputColumn> listOf(ResultSetMetaData metaData) throws SQLException {
    List<OutputColumn> columns = new ArrayList<>();
    for (int i = 1; i <= metaData.getColumnCount(); i++) {
      columns.add(new OutputColumn(metaData.getColumnLabel(i), kindOf(metaData.getColumnType(i))));
    }
    return columns;
  }

  private static Kind kindOf(int type) {
    return switch (type) {
      case Types.TINYINT,
          Types.SMALLINT,
          Types.INTEGER,
          Types.BIGINT,
          Types.DECIMAL,
          Types.NUMERIC,
          Types.REAL,
          Types.FLOAT,
          Types.DOUBLE ->
          Kind.NUMBER;
      case Types.BOOLEAN -> Kind.BOOLEAN;
      default -> Kind.TEXT;
    };
  }
}
