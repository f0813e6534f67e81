package dev.zset.sql.internal.mount;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterators;
import dev.zset.sql.internal.DefaultSqlSession;
import dev.zset.sql.internal.KeyChecks;
import dev.zset.sql.internal.api.Codec;
import dev.zset.sql.internal.api.Execution;
import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.api.SqlSession;
import dev.zset.sql.internal.catalog.table.ScannableKind;
import dev.zset.sql.internal.catalog.table.TableKinds;
import dev.zset.sql.internal.catalog.table.ZsetSchema;
import dev.zset.sql.internal.catalog.table.ZsetTable;
import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.TableKey;
import dev.zset.sql.internal.execute.scan.KeySlot;
import dev.zset.sql.internal.plan.optimize.PushDownRules;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.text.Text;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.schema.TranslatableTable;
import org.jspecify.annotations.Nullable;

/** A table in a host's Calcite connection. It brings the push-down rules to the host's planner. */
public final class MountedTable extends ZsetTable implements TranslatableTable {
  private final DefaultSqlSession session;

  private MountedTable(
      DefaultSqlSession session, ScannableKind kind, String name, Supplier<Long> size) {
    super(kind, name, () -> 0, size::get);
    this.session = session;
  }

  public static Schema schemaNamed(String name) {
    Schema schema = TableKinds.STANDARD.schemaNamed(name);
    if (schema == null) {
      throw new IllegalArgumentException("The schema is zsets, leaderboards or sys, not " + name);
    }
    return schema;
  }

  public static ZsetSchema schemaOf(Connection connection, Schema schema) throws SQLException {
    DefaultSqlSession session = (DefaultSqlSession) connection.unwrap(SqlSession.class);
    if (session.options().codec() != Codec.NONE) {
      throw new IllegalArgumentException(
          "A mounted schema cannot decode members; leave out the option codec");
    }
    return new ZsetSchema(
        session.kinds(), schema, (kind, name) -> table(session, kind, name), () -> keys(session));
  }

  private static MountedTable table(DefaultSqlSession session, ScannableKind kind, String name) {
    // A cost-based planner asks for the size hundreds of times.
    var size =
        Suppliers.memoizeWithExpiration(
            () -> locked(session, () -> session.sizeOf(kind, name, new Cancellation())),
            Duration.ofSeconds(1));
    return new MountedTable(session, kind, name, size);
  }

  private static Set<String> keys(DefaultSqlSession session) {
    byte[] glob = Text.encode(session.options().keyPattern());
    return locked(
        session,
        () ->
            ImmutableSet.copyOf(
                Iterators.transform(
                    session.store().read(new Cancellation()).keys(glob), Text::decode)));
  }

  /** A store serves one thread at a time, and the host may run statements in several. */
  private static <T extends @Nullable Object> T locked(
      DefaultSqlSession session, Supplier<T> read) {
    synchronized (session) {
      return read.get();
    }
  }

  RowCursor open(Operator scan, @Nullable Object[] slots) {
    Execution execution = new Execution(new Cancellation(), 0, 0, warning -> {});
    RowCursor rows =
        locked(
            session,
            () -> {
              Run run =
                  new Run(
                      session.store().read(execution.cancellation()),
                      slots,
                      List.of(TableKey.of(name())),
                      execution,
                      session.options());
              KeySlot named = wholeScan().named();
              RowCursor all = scan.open(run);
              @Nullable Object[] first =
                  KeyChecks.firstRow(all, named == null ? List.of() : List.of(named), run);
              return first == null ? RowCursor.EMPTY : RowCursor.startingWith(first, all);
            });
    return () -> locked(session, rows::next);
  }

  @Override
  public Object storeIdentity() {
    return session.store();
  }

  @Override
  public RelNode toRel(RelOptTable.ToRelContext context, RelOptTable table) {
    RelOptCluster cluster = context.getCluster();
    return new TableScan(cluster, cluster.traitSetOf(Convention.NONE), List.of(), table) {
      @Override
      public void register(RelOptPlanner planner) {
        planner.addRule(PushDownRules.SCAN);
        PushDownRules.FOR_HOSTS.forEach(planner::addRule);
        planner.addRule(EnumerableZsetScan.RULE);
      }
    };
  }
}
