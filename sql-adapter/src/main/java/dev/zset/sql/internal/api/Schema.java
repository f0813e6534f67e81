package dev.zset.sql.internal.api;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The three schemas. */
public enum Schema {
  LEADERBOARDS,
  SYS,
  ZSETS;

  public String sqlName() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Finds a schema by its name in any letter case. */
  public static @Nullable Schema named(String name) {
    for (Schema schema : values()) {
      if (schema.name().equalsIgnoreCase(name)) {
        return schema;
      }
    }
    return null;
  }
}
