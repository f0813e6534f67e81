package dev.zset.jdbc.internal.value;

import static dev.zset.jdbc.Jdbc.assertState;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.StringReader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Date;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.Calendar;
import java.util.TimeZone;
import java.util.UUID;
import java.util.stream.Stream;
import javax.sql.rowset.serial.SerialBlob;
import javax.sql.rowset.serial.SerialClob;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ConversionsTest {
  private static final LocalDateTime MOMENT = LocalDateTime.parse("2024-04-05T19:34:38.901");
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  static Stream<Arguments> reads() {
    return Stream.of(
        arguments(89.0, "89"),
        arguments(1712345678901.0, "1712345678901"),
        arguments(0.1, "0.1"),
        arguments(0.1f, "0.1"),
        arguments(INFINITY, "inf"),
        arguments(new BigDecimal("1E+3"), "1000"),
        arguments(new BigDecimal("1E+999999999"), "1E+999999999"),
        arguments(new byte[] {1, (byte) 0xAB}, "01ab"),
        arguments(MOMENT, "2024-04-05 19:34:38.901"),
        arguments(LocalTime.NOON, "12:00:00"),
        arguments(-2.9, -2),
        arguments(" 12.7 ", (short) 12),
        arguments("1e-999999999", 0L),
        arguments("9007199254740993", 9007199254740993L),
        arguments(-0x1p63, Long.MIN_VALUE),
        arguments(-128L, (byte) -128),
        arguments(true, 1.0),
        arguments("-inf", -INFINITY),
        arguments(INFINITY, Float.POSITIVE_INFINITY),
        arguments(0.1, new BigDecimal("0.1")),
        arguments(89.0, new BigDecimal("89")),
        arguments(1e20, BigInteger.TEN.pow(20)),
        arguments("TRUE", true),
        arguments("0", false),
        arguments(0.5, true),
        arguments("雪\udcff", new byte[] {(byte) 0xE9, (byte) 0x9B, (byte) 0xAA, (byte) 0xFF}),
        arguments("2024-04-05 19:34:38.901", MOMENT),
        arguments("2024-04-05", Timestamp.valueOf("2024-04-05 00:00:00")),
        arguments("1500-03-01", Date.valueOf("1500-03-01")),
        arguments(MOMENT, Date.valueOf("2024-04-05")),
        arguments(LocalTime.NOON, Time.valueOf("12:00:00")),
        arguments(MOMENT, Instant.ofEpochMilli(1712345678901L)),
        arguments(new UUID(1, 2).toString(), new UUID(1, 2)));
  }

  @ParameterizedTest
  @MethodSource("reads")
  void readsAValueAsAnotherClass(Object value, Object expected) throws SQLException {
    assertThat((Object) Getters.convert(value, expected.getClass())).isEqualTo(expected);
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        arguments(128L, Byte.class, "22003"),
        arguments(3e9, int.class, "22003"),
        arguments(0x1p63, Long.class, "22003"),
        arguments(INFINITY, Long.class, "22003"),
        arguments(Double.NaN, Integer.class, "22003"),
        arguments(INFINITY, BigDecimal.class, "22003"),
        arguments(1e300, Float.class, "22003"),
        arguments("1e999", Double.class, "22003"),
        arguments("1e999999999", BigInteger.class, "22003"),
        arguments("ivy", Integer.class, "22018"),
        arguments("1d", Double.class, "22018"),
        arguments("maybe", Boolean.class, "22018"),
        arguments(MOMENT, Long.class, "22018"),
        arguments(5.0, Timestamp.class, "22018"),
        arguments("2023-02-29", LocalDate.class, "22007"),
        arguments("ivy", Thread.class, "0A"));
  }

  @ParameterizedTest
  @MethodSource("refusals")
  void refusesWhatDoesNotFit(Object value, Class<?> type, String state) {
    assertState(state, () -> Getters.convert(value, type));
  }

  static Stream<Arguments> bindings() throws SQLException {
    return Stream.of(
        arguments((short) 3, 3),
        arguments(BigInteger.TEN, BigDecimal.TEN),
        arguments('c', "c"),
        arguments(Date.valueOf("2024-04-05"), MOMENT.toLocalDate()),
        arguments(Time.valueOf("12:00:00"), LocalTime.NOON),
        arguments(Timestamp.valueOf(MOMENT.withNano(123456789)), MOMENT.withNano(123456789)),
        arguments(OffsetDateTime.parse("2024-04-06T04:34:38.901+09:00"), MOMENT),
        arguments(Instant.ofEpochMilli(1712345678901L), MOMENT),
        arguments(new SerialClob("雪".toCharArray()), "雪"),
        arguments(new SerialBlob(new byte[] {7}), new byte[] {7}));
  }

  @ParameterizedTest
  @MethodSource("bindings")
  void bindsAValueByItsClass(Object value, Object expected) throws SQLException {
    assertThat(Setters.toArgument(value)).isEqualTo(expected);
  }

  @Test
  void bindsAValueAsATargetType() throws SQLException {
    assertThat(Setters.toArgument("12", Types.BIGINT)).isEqualTo(12L);
    assertThat(Setters.toArgument(12, Types.TINYINT)).isEqualTo(12);
    assertThat(Setters.toArgument(12, Types.DOUBLE)).isEqualTo(12.0);
    assertThat(Setters.toArgument(12.0, Types.VARCHAR)).isEqualTo("12");
    assertThat(Setters.toArgument("2024-04-05", Types.DATE)).isEqualTo(MOMENT.toLocalDate());
    assertState("22018", () -> Setters.toArgument("x", Types.INTEGER));
    assertThat(assertState("0A", () -> Setters.toArgument("x", Types.ARRAY)))
        .hasMessageContaining("ARRAY");
  }

  @Test
  void aCalendarGivesTheZoneAndIsLeftAlone() throws SQLException {
    Calendar tokyo = Calendar.getInstance(TimeZone.getTimeZone("Asia/Tokyo"));
    Object before = tokyo.clone();
    LocalDateTime inTokyo = MOMENT.plusHours(9);
    assertThat(TemporalConversions.toSqlTimestamp(inTokyo, tokyo).toInstant().toEpochMilli())
        .isEqualTo(1712345678901L);
    assertThat(TemporalConversions.fromLegacy(new Timestamp(1712345678901L), tokyo))
        .isEqualTo(inTokyo);
    assertThat(tokyo).isEqualTo(before);
  }

  @Test
  void readsAStreamUpToItsLength() throws SQLException {
    assertThat(Setters.read(new StringReader("abcdef"), 3)).isEqualTo("abc");
    assertThat(Setters.read(new ByteArrayInputStream(new byte[9]), 3)).hasSize(3);
    assertState("22000", () -> Setters.read(new StringReader("ab"), 3));
  }

  @Test
  void refusesAnEndlessStream() {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return 0;
          }

          @Override
          public int read(byte[] buffer, int offset, int length) {
            return length;
          }
        };
    assertState("54000", () -> Setters.toArgument(endless));
  }
}
