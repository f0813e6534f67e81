package dev.zset.sql.internal.validate;

import dev.zset.sql.internal.api.ColumnType;
import dev.zset.sql.internal.value.SlotType;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** The types bound to a statement's slots and, for those not bound, the types that would suit. */
public final class SlotTypes {
  private final SlotType[] bound;
  private final ColumnType[] described;
  private final SqlTypeName openType;

  public SlotTypes(SlotType[] bound) {
    this(bound, SqlTypeName.VARCHAR);
  }

  /** Returns ways to type slots that are not bound, the most telling first. */
  public static List<SlotTypes> guesses(int slots) {
    SlotType[] unbound = Collections.nCopies(slots, SlotType.UNKNOWN).toArray(new SlotType[0]);
    // Bound text is coerced to whatever is due, so this validates nearly anywhere.
    SlotType[] text = Collections.nCopies(slots, SlotType.VARCHAR).toArray(new SlotType[0]);
    return List.of(
        new SlotTypes(unbound), new SlotTypes(unbound, SqlTypeName.DOUBLE), new SlotTypes(text));
  }

  /** {@code openType} is for a slot that is not bound, and whose context says nothing either. */
  private SlotTypes(SlotType[] bound, SqlTypeName openType) {
    this.openType = openType;
    this.bound = bound;
    this.described = new ColumnType[bound.length];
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
