package dev.zset.sql.internal.value;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** What a plan asks of the values in its slots. */
public final class SlotSignature {
  /** What it asks of one. */
  public enum Need {
    SAME_TYPE,
    /** A double, or a decimal that is first converted to one. */
    DOUBLE,
    /** Anything but a time. */
    STORABLE
  }

  private final SlotType[] types;
  private final Need[] needs;

  public SlotSignature(SlotType[] types, Need[] needs) {
    this.types = types;
    this.needs = needs;
  }

  public boolean accepts(SlotType[] bound) {
    for (int i = 0; i < bound.length; i++) {
      boolean suits =
          switch (needs[i]) {
            case SAME_TYPE -> bound[i].sameAs(types[i]);
            case DOUBLE -> bound[i].passesAsDouble();
            case STORABLE -> !bound[i].isTime();
          };
      if (!suits) {
        return false;
      }
    }
    return true;
  }

  /** Converts accepted values, in place, to what the plan reads. */
  public void convert(@Nullable Object[] values) {
    for (int i = 0; i < values.length; i++) {
      if (needs[i] == Need.DOUBLE && values[i] instanceof BigDecimal decimal) {
        values[i] = decimal.doubleValue();
      }
    }
  }
}
