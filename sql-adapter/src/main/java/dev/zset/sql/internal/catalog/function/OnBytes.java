package dev.zset.sql.internal.catalog.function;

import static dev.zset.sql.internal.catalog.function.ValueType.BINARY;
import static dev.zset.sql.internal.catalog.function.ValueType.TEXT;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.zset.sql.internal.execute.Expression;
import java.util.Arrays;
import org.apache.calcite.avatica.util.ByteString;

/** Runs a function of text on bytes, by taking each byte for one character. */
final class OnBytes {
  private OnBytes() {}

  static Overload of(Overload onText) {
    return new Overload(
        onText.parameters().stream().<ValueType<?>>map(OnBytes::type).toList(),
        onText.variadic(),
        type(onText.result()),
        onText.nulls(),
        onText.monotone(),
        (call, arguments) -> {
          Expression[] texts =
              Arrays.stream(arguments).map(OnBytes::toText).toArray(Expression[]::new);
          return toBytes(onText.implementation().compile(call, texts));
        });
  }

  private static ValueType<?> type(ValueType<?> onText) {
    return onText.equals(TEXT) ? BINARY : onText;
  }

  private static Expression toText(Expression argument) {
    return Strict.unary(
        argument,
        value ->
            value instanceof ByteString bytes ? new String(bytes.getBytes(), ISO_8859_1) : value);
  }

  private static Expression toBytes(Expression result) {
    return Strict.unary(
        result,
        value -> value instanceof String text ? new ByteString(text.getBytes(ISO_8859_1)) : value);
  }
}
