package dev.zset.engine.internal.exec;

import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreException.Kind;
import dev.zset.store.internal.command.Command;
import dev.zset.store.internal.text.Text;
import java.util.List;
import java.util.Locale;

/** Redis's error replies. A text that only one command uses stays with that command. */
final class RedisErrors {
  /** Redis echoes at most this much of what it did not understand. */
  static final int ECHO_BYTES = 128;

  private RedisErrors() {}

  static StoreException syntax() {
    return syntax("syntax error");
  }

  static StoreException syntax(String text) {
    return new StoreException(Kind.SYNTAX, "ERR " + text);
  }

  static StoreException badValue(String text) {
    return new StoreException(Kind.BAD_VALUE, "ERR " + text);
  }

  static StoreException notANumber() {
    return badValue("resulting score is not a number (NaN)");
  }

  static StoreException wrongType() {
    return new StoreException(
        Kind.WRONG_TYPE, "WRONGTYPE Operation against a key holding the wrong kind of value");
  }

  static StoreException unsupported(String onlyForm) {
    return new StoreException(
        Kind.UNSUPPORTED, "ERR the embedded engine has this command only as " + onlyForm);
  }

  static StoreException arity(String name) {
    return syntax("wrong number of arguments for '" + name + "' command");
  }

  static String nameOf(Command command) {
    return command.name().toLowerCase(Locale.ROOT);
  }

  static StoreException unknownCommand(List<byte[]> words) {
    StringBuilder text = new StringBuilder("unknown command '");
    text.append(words.isEmpty() ? "" : echo(words.get(0), ECHO_BYTES));
    text.append("', with args beginning with: ");
    for (int i = 1, room = ECHO_BYTES; i < words.size() && room > 0; i++) {
      String word = echo(words.get(i), room);
      text.append('\'').append(word).append("' ");
      room -= Text.encode(word).length + "'' ".length();
    }
    return syntax(text.toString());
  }

  /** Shows a word as Redis does in an error: on one line, and only up to a zero byte. */
  static String echo(byte[] word, int maxBytes) {
    int length = 0;
    while (length < Math.min(word.length, maxBytes) && word[length] != 0) {
      length++;
    }
    return Text.decode(word, 0, length).replace('\r', ' ').replace('\n', ' ');
  }
}
