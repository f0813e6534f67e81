package dev.zset.sql.internal.catalog.function;

import static dev.zset.sql.internal.catalog.function.FunctionDefinition.define;
import static dev.zset.sql.internal.catalog.function.ValueType.BIGINT;
import static dev.zset.sql.internal.catalog.function.ValueType.INTEGER;
import static dev.zset.sql.internal.catalog.function.ValueType.WHOLE;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongBinaryOperator;
import org.apache.calcite.avatica.util.ByteString;

/** The functions of an integer's bits. */
final class BitFunctions {
  private BitFunctions() {}

  static List<FunctionDefinition> rows() {
    return List.of(
        bitwise(FunctionDefinition.operator("&", "a & b", "The bits set in both"), (a, b) -> a & b),
        bitwise(
            FunctionDefinition.operator("|", "a | b", "The bits set in either"), (a, b) -> a | b),
        bitwise(
            FunctionDefinition.operator("#", "a # b", "The bits set in just one"), (a, b) -> a ^ b),
        shift(
            FunctionDefinition.operator(
                "<<", "n << count", "Shifts left, by the count modulo 32, or 64 for a BIGINT"),
            (n, count) -> n << count),
        shift(
            FunctionDefinition.operator(
                ">>", "n >> count", "Shifts right likewise, keeping the sign"),
            (n, count) -> n >> count),
        shift(define("LEFTSHIFT(n, count)", "The same as <<"), (n, count) -> n << count),
        bytewise(define("BITAND(a, b)", "The same as &"), (a, b) -> a & b),
        bytewise(define("BITOR(a, b)", "The bits set in either"), (a, b) -> a | b),
        bytewise(define("BITXOR(a, b)", "The same as #"), (a, b) -> a ^ b),
        define("BITNOT(n)", "Every bit flipped; also written ~n")
            .of(WHOLE, WHOLE, n -> like(n, ~n.longValue())),
        define("BITCOUNT(n)", "The number of bits set")
            .of(
                WHOLE,
                BIGINT,
                n -> (long) Long.bitCount(n.longValue() << (Long.SIZE - widthOf(n)))));
  }

  private static FunctionDefinition bitwise(FunctionDefinition row, LongBinaryOperator operator) {
    return row.of(
        WHOLE, WHOLE, WHOLE, (a, b) -> like(a, operator.applyAsLong(a.longValue(), b.longValue())));
  }

  /** Takes bytes too. As in H2, the shorter value is filled with zeros at its end. */
  private static FunctionDefinition bytewise(FunctionDefinition row, LongBinaryOperator operator) {
    return bitwise(row, operator)
        .of(
            ValueType.BINARY,
            ValueType.BINARY,
            ValueType.BINARY,
            (a, b) -> {
              byte[] result = Arrays.copyOf(a.getBytes(), Math.max(a.length(), b.length()));
              for (int i = 0; i < result.length; i++) {
                result[i] =
                    (byte) operator.applyAsLong(result[i], i < b.length() ? b.byteAt(i) : 0);
              }
              return new ByteString(result);
            });
  }

  private static FunctionDefinition shift(FunctionDefinition row, LongBinaryOperator operator) {
    return row.of(
        WHOLE,
        INTEGER,
        WHOLE,
        (n, count) ->
            like(
                n,
                operator.applyAsLong(
                    n.longValue(), Math.floorMod(count, Math.max(Integer.SIZE, widthOf(n))))));
  }

  private static int widthOf(Number n) {
    return n instanceof Long
        ? Long.SIZE
        : n instanceof Integer ? Integer.SIZE : n instanceof Short ? Short.SIZE : Byte.SIZE;
  }

  /** Keeps the low bits, in the class of another number. */
  private static Number like(Number model, long bits) {
    return switch (widthOf(model)) {
      case Long.SIZE -> Long.valueOf(bits);
      case Integer.SIZE -> Integer.valueOf((int) bits);
      case Short.SIZE -> Short.valueOf((short) bits);
      default -> Byte.valueOf((byte) bits);
    };
  }
}
