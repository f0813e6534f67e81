package dev.zset.jdbc.internal.dialect;

import dev.zset.jdbc.internal.DriverVersion;
import java.util.Optional;
import org.springframework.data.jdbc.core.dialect.DialectResolver.JdbcDialectProvider;
import org.springframework.data.relational.core.dialect.Dialect;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcOperations;

/** Tells Spring Data JDBC which dialect this driver's connections speak. */
public final class SpringDataDialectProvider implements JdbcDialectProvider {
  @Override
  public Optional<Dialect> getDialect(JdbcOperations jdbc) {
    ConnectionCallback<String> product =
        connection -> connection.getMetaData().getDatabaseProductName();
    return DriverVersion.PRODUCT.equals(jdbc.execute(product))
        ? Optional.of(new SpringDataDialect())
        : Optional.empty();
  }
}
