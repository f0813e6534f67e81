package dev.zset.jdbc.internal.url;

import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** Describes the options to a tool that builds a connection form. */
public final class PropertyInfo {
  private PropertyInfo() {}

  /** Lists the options that suit the URL, or all of them while the user is still typing it. */
  public static DriverPropertyInfo[] of(@Nullable String url, @Nullable Properties properties)
      throws SQLException {
    ZsetUrl parsed = url == null ? null : parseIfValid(url, properties);
    Options options = parsed == null ? Options.of(properties) : parsed.options();
    List<DriverPropertyInfo> infos = new ArrayList<>();
    for (Option option : Option.values()) {
      if (parsed == null || parsed.location().isIn(option.scope())) {
        infos.add(describe(option, options));
      }
    }
    return infos.toArray(new DriverPropertyInfo[0]);
  }

  private static @Nullable ZsetUrl parseIfValid(String url, @Nullable Properties properties) {
    try {
      return ZsetUrl.parse(url, properties);
    } catch (SQLException e) {
      return null;
    }
  }

  private static DriverPropertyInfo describe(Option option, Options options) {
    boolean secret = option.kind() == Option.Kind.SECRET;
    DriverPropertyInfo info =
        new DriverPropertyInfo(option.key(), secret ? null : options.find(option));
    info.description = option.description();
    if (!option.kind().choices().isEmpty()) {
      info.choices = option.kind().choices().toArray(new String[0]);
    }
    return info;
  }
}
