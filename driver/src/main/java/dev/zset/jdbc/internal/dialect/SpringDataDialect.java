package dev.zset.jdbc.internal.dialect;

import org.springframework.data.jdbc.core.dialect.JdbcArrayColumns;
import org.springframework.data.jdbc.core.dialect.JdbcDialect;
import org.springframework.data.relational.core.dialect.AnsiDialect;
import org.springframework.data.relational.core.sql.IdentifierProcessing;

/** Standard SQL, but for names: a table is a key, so its letter case must stay as it is. */
final class SpringDataDialect extends AnsiDialect implements JdbcDialect {
  @Override
  public IdentifierProcessing getIdentifierProcessing() {
    // Its factory method would do, but has another signature before Spring Data 4.
    return new IdentifierProcessing() {
      @Override
      public String quote(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
      }

      @Override
      public String standardizeLetterCase(String name) {
        return name;
      }
    };
  }

  @Override
  public JdbcArrayColumns getArraySupport() {
    return JdbcArrayColumns.Unsupported.INSTANCE;
  }
}
