package dev.zset.redis.internal.socket;

import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreException.Kind;
import java.util.Locale;
import java.util.regex.Pattern;

/** An error reply, without its leading minus. */
public record ServerError(String text) {
  /** Redis's two wordings, and room for those of hosted services and proxies. */
  private static final Pattern COMMAND_REFUSAL =
      Pattern.compile(
          "NOPERM .* to run |ERR (unknown|unsupported) command|ERR command .*(not (allowed|supported|available)|disabled)",
          Pattern.CASE_INSENSITIVE);

  /** Returns the first word, such as {@code WRONGTYPE}. */
  String code() {
    int space = text.indexOf(' ');
    return space < 0 ? text : text.substring(0, space);
  }

  public boolean is(String code) {
    return code().equals(code);
  }

  /** Tells whether the server ran nothing, for a reason that a failover or migration soon ends. */
  public boolean isTransient() {
    return switch (code()) {
      case "TRYAGAIN", "CLUSTERDOWN", "LOADING", "MASTERDOWN", "READONLY" -> true;
      default -> false;
    };
  }

  /** Tells whether the server takes hardly any command just now. EXEC quotes the reason. */
  public boolean isBusy() {
    return is("BUSY")
        || is("LOADING")
        || (is("EXECABORT") && (text.contains("BUSY") || text.contains("LOADING")));
  }

  /** Tells whether the command itself is unknown or forbidden, whatever its arguments. */
  public boolean refusesCommand() {
    return COMMAND_REFUSAL.matcher(text).lookingAt();
  }

  public StoreException toException() {
    return new StoreException(kind(), text);
  }

  private Kind kind() {
    return switch (code()) {
      case "WRONGTYPE" -> Kind.WRONG_TYPE;
      case "NOPERM" -> Kind.PERMISSION;
      case "NOAUTH", "WRONGPASS" -> Kind.CREDENTIALS;
      case "READONLY" -> Kind.READ_ONLY;
      case "CROSSSLOT" -> Kind.UNSUPPORTED;
      case "OOM", "MISCONF", "NOREPLICAS", "BUSY", "IOERR" -> Kind.STORAGE;
      case "TRYAGAIN", "CLUSTERDOWN", "LOADING", "MASTERDOWN", "MOVED", "ASK" ->
          Kind.CONNECTION_LOST;
      case "PARTIAL" -> Kind.OUTCOME_UNKNOWN; // From our own script.
      case "UNBLOCKED" -> Kind.CANCELLED;
      default -> isAboutSyntax() ? Kind.SYNTAX : Kind.BAD_VALUE;
    };
  }

  private boolean isAboutSyntax() {
    String lower = text.toLowerCase(Locale.ROOT);
    return lower.startsWith("err syntax error")
        || lower.startsWith("err unknown ")
        || lower.startsWith("err unsupported option")
        || lower.startsWith("err wrong number of arguments")
        || lower.startsWith("err number of keys can't")
        || lower.startsWith("err incr option supports")
        || lower.endsWith("are not compatible");
  }
}
