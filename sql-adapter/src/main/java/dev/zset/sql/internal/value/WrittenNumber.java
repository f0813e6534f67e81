package dev.zset.sql.internal.value;

/** A JSON number that keeps its spelling on its way through a library. */
final class WrittenNumber extends Number {
  private static final long serialVersionUID = 1;

  private final String spelling;

  WrittenNumber(String spelling) {
    this.spelling = spelling;
  }

  @Override
  public int intValue() {
    return (int) doubleValue();
  }

  @Override
  public long longValue() {
    return (long) doubleValue();
  }

  @Override
  public float floatValue() {
    return (float) doubleValue();
  }

  @Override
  public double doubleValue() {
    return Double.parseDouble(spelling);
  }

  @Override
  public String toString() {
    return spelling;
  }
}
