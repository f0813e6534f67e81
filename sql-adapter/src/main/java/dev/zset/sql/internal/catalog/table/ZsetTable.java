package dev.zset.sql.internal.catalog.table;

import com.google.common.collect.Lists;
import dev.zset.sql.internal.api.TableColumn;
import dev.zset.sql.internal.execute.scan.KeySlot;
import dev.zset.sql.internal.execute.scan.Order;
import dev.zset.sql.internal.execute.scan.ScanSpec;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.Statistic;
import org.apache.calcite.schema.impl.AbstractTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.util.ImmutableBitSet;

/** A table as Calcite sees it: its columns, and its true size, key and sort orders. */
public class ZsetTable extends AbstractTable {
  private final ScannableKind kind;
  private final String name;
  private final ScanSpec wholeScan;
  private final LongSupplier size;

  /** {@code keySlot} and {@code size} are used only if the name is a key. */
  public ZsetTable(ScannableKind kind, String name, IntSupplier keySlot, LongSupplier size) {
    String fixedName = kind.fixedName();
    this.kind = kind;
    this.name = fixedName == null ? name : fixedName;
    this.wholeScan =
        ScanSpec.of(kind, fixedName == null ? new KeySlot(kind, keySlot.getAsInt()) : null);
    this.size = size;
  }

  public ScannableKind kind() {
    return kind;
  }

  /** Returns the name in the statement being planned. The plan itself must not keep a key. */
  public String name() {
    return name;
  }

  public ScanSpec wholeScan() {
    return wholeScan;
  }

  /** Asks the store, so call it only when a choice depends on it. */
  public double rowCount() {
    return wholeScan.named() == null ? kind.guessedRows() : (double) size.getAsLong();
  }

  /** Tells apart tables of the same name in different stores. */
  public Object storeIdentity() {
    return "";
  }

  public static RelDataType typeOf(TableColumn column, RelDataTypeFactory types) {
    return types.createTypeWithNullability(
        types.createSqlType(SqlTypeName.valueOf(column.type().name())), column.nullable());
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory types) {
    RelDataTypeFactory.Builder row = types.builder();
    kind.columns().forEach(column -> row.add(column.name(), typeOf(column, types)));
    return row.build();
  }

  @Override
  public Statistic getStatistic() {
    List<String> names = Lists.transform(kind.columns(), TableColumn::name);
    return new Statistic() {
      @Override
      public Double getRowCount() {
        return rowCount();
      }

      @Override
      public List<ImmutableBitSet> getKeys() {
        return kind.primaryKey().isEmpty()
            ? List.of()
            : List.of(
                ImmutableBitSet.of(
                    Lists.transform(kind.primaryKey(), key -> names.indexOf(key.name()))));
      }

      @Override
      public boolean isKey(ImmutableBitSet some) {
        return getKeys().stream().anyMatch(some::contains);
      }

      /** Members are left out, because Calcite would take their order to be UTF-16's. */
      @Override
      public List<RelCollation> getCollations() {
        if (!wholeScan.readsOneSet()) {
          return List.of();
        }
        var direction =
            wholeScan.order() == Order.ASCENDING
                ? RelFieldCollation.Direction.ASCENDING
                : RelFieldCollation.Direction.DESCENDING;
        return List.of(
            RelCollations.of(
                new RelFieldCollation(names.indexOf(TableColumn.SCORE.name()), direction)),
            RelCollations.of(names.size() - 1));
      }
    };
  }
}
