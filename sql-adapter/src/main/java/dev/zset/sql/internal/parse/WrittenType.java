package dev.zset.sql.internal.parse;

import com.google.common.base.Splitter;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.value.Numbers;
import java.util.List;
import java.util.Locale;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlWriter;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;

/** A type's name as a statement spells it, with the one type that it means here. */
public final class WrittenType extends SqlBasicTypeNameSpec {
  /** Each meaning, and then its other names in H2, PostgreSQL and JDBC's escapes. */
  private static final String NAMES =
      """
      BOOLEAN,BOOL,BIT
      TINYINT
      SMALLINT,INT2
      INTEGER,INT,INT4,MEDIUMINT
      BIGINT,INT8,SIGNED
      DECIMAL,DEC,NUMERIC,NUMBER,DECFLOAT
      REAL,FLOAT4
      DOUBLE,DOUBLE PRECISION,FLOAT,FLOAT8
      VARCHAR,TEXT,JSON,JSONB,STRING,CLOB,NCLOB,NAME,BPCHAR,VARCHAR2,NVARCHAR,LONGVARCHAR,LONGNVARCHAR,CHARACTER VARYING,CHAR VARYING,CHAR,CHARACTER,NCHAR
      VARBINARY,BINARY,BINARY VARYING,BYTEA,BLOB,LONGVARBINARY
      DATE
      TIME,TIMETZ
      TIMESTAMP,TIMESTAMPTZ,DATETIME
      INTERVAL_DAY_SECOND,INTERVAL
      UUID
      """;

  /** The most bits of a FLOAT that is a REAL, and of any. */
  private static final int REAL_BITS = 24;

  private static final int DOUBLE_BITS = 53;

  private final String label;
  private final SqlTypeName meaning;

  private WrittenType(
      String label, SqlTypeName meaning, int precision, int scale, SqlParserPos place) {
    super(meaning, precision, scale, place);
    this.label = label;
    this.meaning = meaning;
  }

  /**
   * A size that is not given is negative. {@code infix} says that the cast is written {@code ::}.
   */
  static WrittenType of(
      String written, int precision, int scale, boolean infix, SqlParserPos place) {
    String name = written.toUpperCase(Locale.ROOT);
    SqlTypeName type = meaningOf(name, place);
    String sizes = precision < 0 ? "" : "(" + precision + (scale < 0 ? "" : ", " + scale) + ")";
    String label =
        (name.matches("INT|DEC|NUMERIC|DOUBLE PRECISION|.* VARYING") ? type.name() : name) + sizes;
    int size =
        type.allowsPrec() && type != SqlTypeName.INTERVAL_DAY_SECOND
            ? precision
            : RelDataType.PRECISION_NOT_SPECIFIED;
    int places = scale < 0 ? RelDataType.SCALE_NOT_SPECIFIED : scale;
    boolean time = type == SqlTypeName.TIME || type == SqlTypeName.TIMESTAMP;
    if ((precision == 0 && !time)
        || (name.equals("FLOAT") && precision > DOUBLE_BITS)
        || (type == SqlTypeName.DECIMAL
            ? precision > Numbers.MAX_DIGITS || scale > Numbers.MAX_DIGITS / 2
            : scale >= 0)) {
      throw new GrammarFailure(
          SqlState.SYNTAX, "The size of " + name + sizes + " is out of range", place);
    } else if (name.equals("FLOAT") && precision > 0 && precision <= REAL_BITS) {
      type = SqlTypeName.REAL;
    } else if (name.equals("DECFLOAT") || (type == SqlTypeName.DECIMAL && infix && precision < 0)) {
      size = Numbers.MAX_DIGITS;
      places = Numbers.QUOTIENT_SCALE;
    }
    return new WrittenType(label, type, size, places, place);
  }

  /**
   * Reads the type of <code>{fn CONVERT(x, SQL_TYPE)}</code>, which has no size and cuts nothing.
   */
  static SqlNode ofJdbc(String written, SqlParserPos place) {
    String name = written.toUpperCase(Locale.ROOT);
    SqlTypeName type = meaningOf(name.replaceFirst("^SQL_", ""), place);
    return new SqlDataTypeSpec(
        new WrittenType(
            name,
            type,
            RelDataType.PRECISION_NOT_SPECIFIED,
            RelDataType.SCALE_NOT_SPECIFIED,
            place),
        place);
  }

  private static SqlTypeName meaningOf(String name, SqlParserPos place) {
    for (String line : NAMES.lines().toList()) {
      List<String> names = Splitter.on(',').splitToList(line);
      if (names.contains(name)) {
        return SqlTypeName.valueOf(names.get(0));
      }
    }
    String advice =
        switch (name) {
          case "MONEY" -> "write DECIMAL(19, 2), or TO_CHAR(x, 'FM$999,990.00')";
          default ->
              "write VARCHAR, INTEGER, BIGINT, DECIMAL, DOUBLE, BOOLEAN, DATE, TIME, TIMESTAMP, INTERVAL or VARBINARY";
        };
    throw new GrammarFailure(SqlState.SYNTAX, "There is no type " + name + "; " + advice, place);
  }

  public SqlTypeName meaning() {
    return meaning;
  }

  @Override
  public void unparse(SqlWriter writer, int leftPrecedence, int rightPrecedence) {
    writer.keyword(label);
  }
}
