package dev.zset.jdbc.internal;

import java.sql.SQLException;
import java.sql.Wrapper;
import org.jspecify.annotations.Nullable;

/** A JDBC object that wraps nothing but itself. */
public abstract class SelfWrapper implements Wrapper {
  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    return unwrap(this, type);
  }

  public static <T> T unwrap(Wrapper wrapper, Class<T> type) throws SQLException {
    if (!wrapper.isWrapperFor(type)) {
      throw Errors.badArgument("type to unwrap", type);
    }
    return type.cast(wrapper);
  }

  @Override
  public boolean isWrapperFor(@Nullable Class<?> type) throws SQLException {
    return type != null && type.isInstance(this);
  }
}
