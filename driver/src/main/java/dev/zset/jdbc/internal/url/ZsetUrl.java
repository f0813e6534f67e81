package dev.zset.jdbc.internal.url;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A checked URL with its options.
 *
 * <p>People paste passwords without encoding them, so the login runs to the last {@code @} before
 * the options, and no error quotes text that might be part of one.
 *
 * @param display the URL without its login and its secret options
 */
public record ZsetUrl(Location location, Options options, String display) {
  private static final String PREFIX = "jdbc:zset:";

  public static boolean accepts(String url) {
    return url.regionMatches(true, 0, PREFIX, 0, PREFIX.length());
  }

  /** Reads a URL. Its own options win over the properties. */
  public static ZsetUrl parse(String given, @Nullable Properties properties) throws SQLException {
    String url = given.strip();
    if (!accepts(url)) {
      throw unknownForm();
    }
    int queryStart = (url + '?').indexOf('?');
    String base = url.substring(PREFIX.length(), queryStart);
    String query = url.substring(Math.min(queryStart + 1, url.length()));
    if (questionMarkIsInPassword(base, query)) {
      throw UrlText.invalid(
          "The text after '?' starts with no known option. In a password, write '?' as %3F");
    }
    int colon = base.indexOf(':');
    String scheme = base.substring(0, Math.max(colon, 0)).toLowerCase(Locale.ROOT);
    String rest = base.substring(colon + 1);
    Options options = new Options();
    if (scheme.startsWith("redis") && rest.startsWith("//") && rest.contains("@")) {
      int at = rest.lastIndexOf('@');
      RedisUrls.readLogin(rest.substring(2, at), options);
      rest = "//" + rest.substring(at + 1);
    }
    Location location = readLocation(scheme, rest);
    String display = PREFIX + scheme + ':' + rest + readQuery(query, options);
    Options all = Options.of(properties).overriddenBy(options);
    refuseTlsOptionsWithoutTls(location, all);
    return new ZsetUrl(location, all, display);
  }

  private static boolean questionMarkIsInPassword(String base, String query) {
    String firstName = UrlText.split(query, '=').get(0);
    int hosts = base.indexOf("://");
    return hosts >= 0
        && base.indexOf(':', hosts + 1) >= 0
        && query.contains("@")
        && Option.named(firstName) == null;
  }

  private static Location readLocation(String scheme, String rest) throws SQLException {
    if (scheme.equals("mem") || scheme.equals("file")) {
      // H2's way to write options would quietly become part of the name, password and all.
      if (rest.contains(";") && rest.lastIndexOf('=') > rest.indexOf(';')) {
        throw UrlText.invalid("Options go after '?' with '&' between them, not after ';'");
      }
      if (scheme.equals("mem")) {
        return new Location.Memory(rest);
      }
      Path directory = UrlText.toPath(rest);
      if (directory == null) {
        throw UrlText.invalid("The URL needs a valid directory: jdbc:zset:file:DIR");
      }
      return new Location.Directory(directory);
    }
    if (!rest.startsWith("//")) {
      throw unknownForm();
    }
    return RedisUrls.readLocation(scheme, rest.substring(2));
  }

  /** Sets the options, and returns the query without its secrets. */
  private static String readQuery(String query, Options options) throws SQLException {
    StringJoiner shown = new StringJoiner("&", "?", "").setEmptyValue("");
    boolean afterSecret = false;
    for (String pair : UrlText.split(query, '&')) {
      if (pair.isEmpty()) {
        continue;
      }
      int equals = pair.indexOf('=');
      if (equals < 0 && afterSecret) {
        throw UrlText.invalid("An option has no value. In a password, write '&' as %26");
      }
      String name = equals < 0 ? pair : pair.substring(0, equals);
      Option option = Option.named(name);
      if (option == null) {
        throw unknownOption(name);
      }
      if (equals < 0) {
        throw UrlText.invalid("Option " + option.key() + " needs a value");
      }
      options.set(option, UrlText.decode(pair.substring(equals + 1), "option " + option.key()));
      afterSecret = option.kind() == Option.Kind.SECRET;
      if (!afterSecret) {
        shown.add(pair);
      }
    }
    return shown.toString();
  }

  private static SQLException unknownOption(String name) {
    // Only the first word, in case a wrong separator has joined a password to it.
    int end = 0;
    while (end < name.length()
        && (Character.isLetterOrDigit(name.charAt(end)) || "._-".indexOf(name.charAt(end)) >= 0)) {
      end++;
    }
    StringJoiner known = new StringJoiner(", ");
    for (Option option : Option.values()) {
      known.add(option.key());
    }
    String shown = end == name.length() ? name : name.substring(0, end) + "...";
    return UrlText.invalid("Unknown option '" + shown + "' in the URL. The options are " + known);
  }

  /** Someone who names a certificate believes that the connection is encrypted. */
  private static void refuseTlsOptionsWithoutTls(Location location, Options options)
      throws SQLException {
    for (Option option : options.given()) {
      if (option.scope() == Option.Scope.TLS
          && location instanceof Location.Redis redis
          && !redis.tls()) {
        throw UrlText.invalid("Option " + option.key() + " needs a TLS URL, such as rediss://");
      }
    }
  }

  static SQLException unknownForm() {
    return UrlText.invalid(
        "The URL must start with jdbc:zset: and then mem:, file:, redis://, redis-sentinel://,"
            + " redis-cluster://, or one of the last three with rediss for TLS");
  }

  /** Returns this URL with other values for some options. */
  public ZsetUrl overriddenBy(Properties properties) throws SQLException {
    return new ZsetUrl(location, options.overriddenBy(Options.of(properties)), display);
  }

  /** Returns this URL with a tool's time limit for logging in, unless it has one of its own. */
  public ZsetUrl withLoginTimeout(int seconds) throws SQLException {
    if (seconds <= 0 || !location.isIn(Option.CONNECT_TIMEOUT.scope())) {
      return this;
    }
    Options fallback = new Options();
    fallback.set(Option.CONNECT_TIMEOUT, Math.min(seconds, Short.MAX_VALUE) + "s");
    return new ZsetUrl(location, fallback.overriddenBy(options), display);
  }

  /** Returns the bound on each wait for the network, or zero where there is none. */
  public int socketTimeoutMillis() {
    return location.isIn(Option.SOCKET_TIMEOUT.scope())
        ? (int) Math.min(options.duration(Option.SOCKET_TIMEOUT).toMillis(), Integer.MAX_VALUE)
        : 0;
  }

  /** Names each option that was changed from its default and means nothing to this store. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (Option option : options.given()) {
      if (!location.isIn(option.scope()) && !options.text(option).equals(option.defaultValue())) {
        warnings.add("Option " + option.key() + " has no effect on this store");
      }
    }
    return warnings;
  }

  @Override
  public String toString() {
    return display;
  }
}
