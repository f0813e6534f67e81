package dev.zset.sql.internal.schema;

import com.google.common.collect.Lists;
import dev.zset.sql.internal.api.Field;
import dev.zset.sql.internal.api.TableKind;
import dev.zset.sql.internal.scan.Order;
import dev.zset.sql.internal.scan.ScanSpec;
import java.util.List;
import java.util.function.ToLongFunction;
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
  /** Guesses for the sys tables, whose sizes only a scan of the keyspace could tell. */
  private static final double SOME_KEYS = 10_000;

  private static final double SOME_ENTRIES = 1_000_000;

  private final ScanSpec wholeScan;
  private final ToLongFunction<String> sizes;

  public ZsetTable(ScanSpec wholeScan, ToLongFunction<String> sizes) {
    this.wholeScan = wholeScan;
    this.sizes = sizes;
  }

  public ScanSpec wholeScan() {
    return wholeScan;
  }

  /** Asks the store, so call it only when a choice depends on it. */
  public double rowCount() {
    ScanSpec.NamedSet named = wholeScan.named();
    if (named == null) {
      return wholeScan.table() == TableKind.KEYS ? SOME_KEYS : SOME_ENTRIES;
    }
    return (double) sizes.applyAsLong(named.key());
  }

  /** Tells apart tables of the same name in different stores. */
  public Object storeIdentity() {
    return "";
  }

  public static RelDataType typeOf(Field field, RelDataTypeFactory types) {
    return types.createTypeWithNullability(
        types.createSqlType(SqlTypeName.valueOf(field.type().name())), field.isNullable());
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory types) {
    RelDataTypeFactory.Builder row = types.builder();
    wholeScan.fields().forEach(field -> row.add(field.sqlName(), typeOf(field, types)));
    return row.build();
  }

  @Override
  public Statistic getStatistic() {
    List<Field> fields = wholeScan.fields();
    return new Statistic() {
      @Override
      public Double getRowCount() {
        return rowCount();
      }

      @Override
      public List<ImmutableBitSet> getKeys() {
        return List.of(
            ImmutableBitSet.of(Lists.transform(wholeScan.table().primaryKey(), fields::indexOf)));
      }

      @Override
      public boolean isKey(ImmutableBitSet columns) {
        return getKeys().stream().anyMatch(columns::contains);
      }

      /** Members are left out, because Calcite would take their order to be UTF-16's. */
      @Override
      public List<RelCollation> getCollations() {
        if (wholeScan.named() == null) {
          return List.of();
        }
        var direction =
            wholeScan.order() == Order.ASCENDING
                ? RelFieldCollation.Direction.ASCENDING
                : RelFieldCollation.Direction.DESCENDING;
        return List.of(
            RelCollations.of(new RelFieldCollation(fields.indexOf(Field.SCORE), direction)),
            RelCollations.of(fields.size() - 1));
      }
    };
  }
}
