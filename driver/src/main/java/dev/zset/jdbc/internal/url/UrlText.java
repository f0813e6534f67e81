package dev.zset.jdbc.internal.url;

import dev.zset.jdbc.internal.Errors;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.store.internal.text.Text;
import java.io.ByteArrayOutputStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The small pieces of a URL. */
final class UrlText {
  /** As many as always fit in an int. */
  private static final int MAX_DIGITS = 9;

  private UrlText() {}

  /** A message must never quote the URL, since a malformed one may hold a password anywhere. */
  static SQLException invalid(String message) {
    return Errors.of(SqlState.CANNOT_CONNECT, message);
  }

  /** Undoes {@code %HH}. A plus sign stays, as it does in a password that nobody encoded. */
  static String decode(String text, String what) throws SQLException {
    if (text.indexOf('%') < 0) {
      return text;
    }
    byte[] in = Text.encode(text);
    ByteArrayOutputStream out = new ByteArrayOutputStream(in.length);
    int at = 0;
    while (at < in.length) {
      if (in[at] != '%') {
        out.write(in[at++]);
      } else if (at + 2 < in.length
          && HexFormat.isHexDigit(in[at + 1])
          && HexFormat.isHexDigit(in[at + 2])) {
        out.write(HexFormat.fromHexDigit(in[at + 1]) << 4 | HexFormat.fromHexDigit(in[at + 2]));
        at += 3;
      } else {
        throw invalid("In " + what + ", write a percent sign as %25");
      }
    }
    return Text.decode(out.toByteArray());
  }

  /** Splits at each separator, keeping empty parts. */
  static List<String> split(String text, char separator) {
    List<String> parts = new ArrayList<>();
    int start = 0;
    for (int end = text.indexOf(separator); end >= 0; end = text.indexOf(separator, start)) {
      parts.add(text.substring(start, end));
      start = end + 1;
    }
    parts.add(text.substring(start));
    return parts;
  }

  /** Reads plain digits, or returns -1. */
  static int toNumber(String text) {
    boolean digits = !text.isEmpty() && text.length() <= MAX_DIGITS;
    for (int i = 0; digits && i < text.length(); i++) {
      digits = text.charAt(i) >= '0' && text.charAt(i) <= '9';
    }
    return digits ? Integer.parseInt(text) : -1;
  }

  /** Reads a path, or returns null. No shell stands before us to expand a leading tilde. */
  static @Nullable Path toPath(String text) {
    try {
      if (text.startsWith("~/")) {
        return Path.of(System.getProperty("user.home"), text.substring(2));
      }
      return text.isEmpty() ? null : Path.of(text);
    } catch (InvalidPathException e) {
      return null;
    }
  }
}
