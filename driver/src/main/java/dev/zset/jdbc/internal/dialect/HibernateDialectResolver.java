package dev.zset.jdbc.internal.dialect;

import dev.zset.jdbc.internal.DriverVersion;
import org.hibernate.dialect.Dialect;
import org.hibernate.engine.jdbc.dialect.spi.DialectResolutionInfo;
import org.hibernate.engine.jdbc.dialect.spi.DialectResolver;
import org.jspecify.annotations.Nullable;

/** Tells Hibernate which dialect this driver's connections speak. */
public final class HibernateDialectResolver implements DialectResolver {
  private static final long serialVersionUID = 1L;

  @Override
  public @Nullable Dialect resolveDialect(DialectResolutionInfo info) {
    return DriverVersion.PRODUCT.equals(info.getDatabaseName()) ? new HibernateDialect(info) : null;
  }
}
