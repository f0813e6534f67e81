package dev.zset.sql.internal.value;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The right-hand side of an IN: a list written in the statement, or a sub-query's column. */
public final class ValueList {
  private final List<Object> values = new ArrayList<>();
  private boolean hasNull;
  private boolean hasNumber;
  private @Nullable UnaryOperator<Object> indexedWith;
  private Set<@Nullable Object> index = Set.of();

  public void add(@Nullable Object value) {
    if (value == null) {
      hasNull = true;
    } else {
      values.add(value);
      hasNumber |= value instanceof Number;
    }
  }

  /** Returns the values other than NULL. Written lists may mix numbers and text. */
  public List<Object> values() {
    return values;
  }

  public boolean hasNull() {
    return hasNull;
  }

  public boolean hasNumber() {
    return hasNumber;
  }

  public boolean isEmpty() {
    return values.isEmpty() && !hasNull;
  }

  /** Evaluates IN, with null for UNKNOWN. Both sides pass through {@code convert} to be equal. */
  public @Nullable Boolean contains(@Nullable Object value, UnaryOperator<Object> convert) {
    if (value == null) {
      return isEmpty() ? Boolean.FALSE : null;
    }
    if (!convert.equals(indexedWith)) {
      index = new HashSet<>();
      values.forEach(item -> index.add(Values.key(convert.apply(item))));
      indexedWith = convert;
    }
    if (index.contains(Values.key(convert.apply(value)))) {
      return true;
    }
    return hasNull ? null : Boolean.FALSE;
  }

  @Override
  public String toString() {
    return "a list of " + (values.size() + (hasNull ? 1 : 0));
  }
}
