package dev.zset.conformance.commands;

import dev.zset.engine.ZsetEngine;
import dev.zset.engine.ZsetException;
import java.util.List;
import java.util.stream.Collectors;

/** The engine through its Java API, which shows how replies are nested. */
final class JavaApiRunner implements CommandRunner {
  /** The API spells a stray byte as this character plus the byte. */
  private static final int ESCAPE = 0xDC00;

  private final ZsetEngine engine = ZsetEngine.inMemory();

  @Override
  public Object call(CommandLine line) {
    String[] arguments =
        line.words().stream().skip(1).map(JavaApiRunner::spell).toArray(String[]::new);
    try {
      return convert(engine.execute(line.word(0), arguments));
    } catch (ZsetException e) {
      return new Refusal(e.getMessage());
    }
  }

  private static String spell(String bytes) {
    StringBuilder text = new StringBuilder();
    bytes.chars().forEach(b -> text.append((char) (b < 0x80 ? b : ESCAPE + b)));
    return text.toString();
  }

  private static Object convert(Object reply) {
    if (reply instanceof List<?> list) {
      return list.stream().map(JavaApiRunner::convert).toList();
    }
    return reply instanceof String text
        ? text.codePoints().mapToObj(JavaApiRunner::bytesOf).collect(Collectors.joining())
        : reply;
  }

  private static String bytesOf(int codePoint) {
    return Character.getType(codePoint) == Character.SURROGATE
        ? Character.toString(codePoint - ESCAPE)
        : CommandLine.bytesOf(Character.toString(codePoint));
  }

  @Override
  public void close() {
    engine.close();
  }
}
