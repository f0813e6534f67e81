package dev.zset.sql.internal.validate;

import dev.zset.sql.internal.api.ColumnType;
import dev.zset.sql.internal.value.SlotSignature;
import dev.zset.sql.internal.value.SlotType;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/**
 * The types bound to a statement's slots and, for those not bound, the types that would suit. It
 * also notes where the plan turns out not to depend on a type, so that it can serve more of them.
 */
public final class SlotTypes {
  private final SlotType[] bound;
  private final SlotSignature.Need[] needs;
  private final ColumnType[] described;
  private final SqlTypeName openType;

  public SlotTypes(SlotType[] bound) {
    this(bound.clone(), SqlTypeName.VARCHAR);
  }

  /** Returns ways to type slots that are not bound, the most telling first. */
  public static List<SlotTypes> guesses(int slots) {
    // Bound text is coerced to whatever is due, so the last validates nearly anywhere.
    return List.of(
        all(slots, SlotType.Kind.UNKNOWN, SqlTypeName.VARCHAR),
        all(slots, SlotType.Kind.UNKNOWN, SqlTypeName.DOUBLE),
        all(slots, SlotType.Kind.VARCHAR, SqlTypeName.VARCHAR));
  }

  private static SlotTypes all(int slots, SlotType.Kind kind, SqlTypeName openType) {
    return new SlotTypes(
        Collections.nCopies(slots, SlotType.of(kind)).toArray(new SlotType[0]), openType);
  }

  /** {@code openType} is for a slot that is not bound, and whose context says nothing either. */
  private SlotTypes(SlotType[] bound, SqlTypeName openType) {
    this.openType = openType;
    this.bound = bound;
    this.needs = new SlotSignature.Need[bound.length];
    this.described = new ColumnType[bound.length];
    Arrays.fill(needs, SlotSignature.Need.SAME_TYPE);
    Arrays.fill(described, ColumnType.VARCHAR);
  }

  public int size() {
    return bound.length;
  }

  SqlTypeName openType() {
    return openType;
  }

  public SlotType boundType(int slot) {
    return bound[slot];
  }

  /** Notes that a slot only ever meets a double, so that a decimal can arrive as one. */
  void takeAsDouble(int slot) {
    if (bound[slot].passesAsDouble()) {
      bound[slot] = SlotType.of(SlotType.Kind.DOUBLE);
      needs[slot] = SlotSignature.Need.DOUBLE;
    }
  }

  /** Notes that a slot's value is stored as it is, unless it is a time. Tells whether it is so. */
  public boolean takeAsStored(int slot) {
    if (!bound[slot].isTime()) {
      needs[slot] = SlotSignature.Need.STORABLE;
    }
    return !bound[slot].isTime();
  }

  /** Returns what the plan asks of its slots, once it is made. */
  public SlotSignature signature() {
    return new SlotSignature(bound, needs);
  }

  /** Notes the type that suits a node, if it is a slot. */
  public void expect(@Nullable SqlNode node, ColumnType type) {
    if (node instanceof SqlDynamicParam slot) {
      described[slot.getIndex()] = type;
    }
  }

  /**
   * Notes an inferred type. VARCHAR is also what stands for "anything", so it overrides nothing.
   */
  void describe(int slot, ColumnType type) {
    if (type != ColumnType.VARCHAR) {
      described[slot] = type;
    }
  }

  public ColumnType describedType(int slot) {
    return described[slot];
  }
}
