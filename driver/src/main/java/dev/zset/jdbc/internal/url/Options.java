package dev.zset.jdbc.internal.url;

import dev.zset.redis.internal.config.Address;
import dev.zset.sql.internal.api.Codec;
import dev.zset.sql.internal.api.SqlOptions;
import dev.zset.sql.internal.memory.MemoryOptions;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Checked values of options. A value is checked when it is set, so reading it cannot fail. */
public final class Options {
  private final Map<Option, String> given = new EnumMap<>(Option.class);

  /** Takes the options among a tool's properties, and ignores its other keys. */
  public static Options of(@Nullable Properties properties) throws SQLException {
    Options options = new Options();
    if (properties != null) {
      // Only the first loop sees a table's defaults; only the second, values that are not strings.
      for (String key : properties.stringPropertyNames()) {
        options.setIfKnown(key, properties.getProperty(key));
      }
      for (Map.Entry<Object, Object> entry : properties.entrySet()) {
        options.setIfKnown(entry.getKey().toString(), entry.getValue().toString());
      }
    }
    return options;
  }

  /** An empty value is a field that was left blank in a tool's form. */
  private void setIfKnown(String key, @Nullable String value) throws SQLException {
    Option option = Option.named(key);
    if (option != null && value != null && !value.isEmpty()) {
      set(option, value);
    }
  }

  void set(Option option, String value) throws SQLException {
    Option.Kind kind = option.kind();
    if (value.isEmpty() && (kind == Option.Kind.SECRET || kind == Option.Kind.TEXT)) {
      if (option.defaultValue() == null) {
        return;
      }
    } else if (isValid(kind, value)) {
      given.put(option, kind.choices().isEmpty() ? value : value.toLowerCase(Locale.ROOT));
      return;
    }
    // Anything but a plain word may be a password that a wrong separator has joined to the value.
    boolean plain =
        value.chars().allMatch(c -> Character.isLetterOrDigit(c) || c == '-' || c == '.');
    throw UrlText.invalid(
        "Option "
            + option.key()
            + " must be "
            + kind.description()
            + (plain ? ", not '" + value + "'" : ""));
  }

  private static boolean isValid(Option.Kind kind, String value) {
    return switch (kind) {
      case TEXT, SECRET -> true;

      case PATH, DIRECTORY -> UrlText.toPath(value) != null;
      case SIZE -> toBytes(value) > 0;

      case COUNT -> UrlText.toNumber(value) >= 0;
      case WORD -> value.matches("[!-~]+");

      case DURATION -> toDuration(value) != null;
      case ADDRESS_PAIRS -> Addresses.parsePairs(value) != null;
      case KEY_TYPES -> value.matches("(?i)(hashes|sets|zsets)(, ?(hashes|sets|zsets))*");
      case BOOLEAN, CODEC, MASTER_OR_REPLICA, EMPTY_OR_ERROR, ALWAYS_OR_EVERYSEC ->
          kind.choices().contains(value.toLowerCase(Locale.ROOT));
    };
  }

  private static @Nullable Duration toDuration(String value) {
    String unit = value.endsWith("ms") ? "ms" : value.endsWith("s") ? "s" : "";
    int amount = UrlText.toNumber(value.substring(0, value.length() - unit.length()));
    if (amount < 0) {
      return null;
    }
    return unit.equals("s") ? Duration.ofSeconds(amount) : Duration.ofMillis(amount);
  }

  /** Reads bytes, KB, MB or GB, which are powers of 1024, or a percentage. Else returns -1. */
  private static long toBytes(String value) {
    Matcher size =
        Pattern.compile("(\\d{1,18}(?:\\.\\d{1,9})?)\\s*+(%|[kmg]?b?)\\s*+")
            .matcher(value.toLowerCase(Locale.ROOT));
    if (!size.matches()) {
      return -1;
    }
    double amount = Double.parseDouble(size.group(1));
    double bytes =
        switch (size.group(2)) {
          case "%" -> amount > 100 ? -1 : percentOfHeap(amount);
          case "k", "kb" -> amount * (1 << 10);
          case "m", "mb" -> amount * (1 << 20);
          case "g", "gb" -> amount * (1 << 30);
          default -> amount;
        };
    return bytes < 0x1p63 ? (long) bytes : -1;
  }

  private static long percentOfHeap(double percent) {
    return (long) (Runtime.getRuntime().maxMemory() * (percent / 100));
  }

  /** Returns these options with others on top. */
  Options overriddenBy(Options others) {
    Options merged = new Options();
    merged.given.putAll(given);
    merged.given.putAll(others.given);
    return merged;
  }

  Set<Option> given() {
    return given.keySet();
  }

  /** Returns the value, or else the default. */
  public @Nullable String find(Option option) {
    return given.getOrDefault(option, option.defaultValue());
  }

  /** Returns the value of an option that has a default. */
  String text(Option option) {
    return Objects.requireNonNull(find(option));
  }

  public boolean isOn(Option option) {
    return text(option).equals("true");
  }

  public int count(Option option) {
    return UrlText.toNumber(text(option));
  }

  Duration duration(Option option) {
    return Objects.requireNonNull(toDuration(text(option)));
  }

  public @Nullable Path path(Option option) {
    String value = find(option);
    return value == null ? null : UrlText.toPath(value);
  }

  Map<Address, Address> addressPairs(Option option) {
    String value = find(option);
    return value == null ? Map.of() : Objects.requireNonNull(Addresses.parsePairs(value));
  }

  public MemoryOptions forMemory() {
    // The default is not parsed, since a first regular expression delays a first result.
    String limit = given.get(Option.MEMORY_LIMIT);
    return new MemoryOptions(
        limit == null ? percentOfHeap(Option.MEMORY_PERCENT) : toBytes(limit),
        path(Option.TEMP_DIRECTORY));
  }

  public SqlOptions forSql() {
    return new SqlOptions(
        text(Option.KEY_PATTERN),
        text(Option.MISSING_KEYS).equals("error"),
        isOn(Option.PUSH_DOWN),
        isOn(Option.STABLE_SCANS),
        listedTypes(),
        codec(Option.CODEC),
        codec(Option.KEY_CODEC));
  }

  private Set<String> listedTypes() {
    Set<String> types = new HashSet<>(Set.of("zset"));
    for (String plural :
        UrlText.split(Objects.requireNonNullElse(find(Option.LIST_TYPES), "zsets"), ',')) {
      String name = plural.strip().toLowerCase(Locale.ROOT);
      types.add(name.substring(0, name.length() - (name.endsWith("es") ? 2 : 1)));
    }
    return Set.copyOf(types);
  }

  private Codec codec(Option option) {
    return Codec.valueOf(text(option).toUpperCase(Locale.ROOT));
  }
}
