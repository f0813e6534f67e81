package dev.zset.sql.internal;

import dev.zset.sql.internal.parse.Slot;
import dev.zset.sql.internal.value.JavaValues;
import dev.zset.sql.internal.value.SlotType;
import dev.zset.sql.internal.value.ValueList;
import java.time.temporal.Temporal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values of a statement's slots for one run, and their types. */
final class Bindings {
  final @Nullable Object[] values;
  final SlotType[] types;

  Bindings(List<Slot> slots, List<@Nullable Object> arguments) {
    values = new Object[slots.size()];
    types = new SlotType[slots.size()];
    for (int i = 0; i < values.length; i++) {
      Object value = valueOf(slots.get(i), arguments);
      types[i] = JavaValues.typeOf(value);
      values[i] = JavaValues.toRow(value);
    }
  }

  private static @Nullable Object valueOf(Slot slot, List<@Nullable Object> arguments) {
    if (slot instanceof Slot.Literal literal) {
      return literal.value();
    }
    if (slot instanceof Slot.Argument argument) {
      return JavaValues.normalize(arguments.get(argument.ordinal()));
    }
    ValueList list = new ValueList();
    for (Slot item : ((Slot.InList) slot).items()) {
      // Items have no declared type, so a time goes in as text, to be read as the tested type.
      Object value = valueOf(item, arguments);
      list.add(value instanceof Temporal ? value.toString() : value);
    }
    return list;
  }
}
