package dev.zset.sql.internal.view;

import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.catalog.table.Catalog;
import dev.zset.sql.internal.execute.scan.KeySlot;
import dev.zset.sql.internal.parse.StatementNode;
import dev.zset.sql.internal.validate.QueryTranslator;
import dev.zset.sql.internal.validate.SlotTypes;
import dev.zset.sql.internal.value.SlotType;
import dev.zset.store.internal.Cancellation;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.TranslatableTable;
import org.apache.calcite.schema.impl.AbstractTable;
import org.apache.calcite.schema.lookup.Named;

/** Puts the queries of views into one plan, in which push-down then passes through them. */
public final class ViewExpander {
  /** Views that each read another twice would double a plan at every level. */
  private static final int MAX_EXPANSIONS = 1000;

  private final Map<String, View> views;
  private final Catalog shared;
  private final Cancellation cancellation;
  private final Set<KeySlot> tables = new LinkedHashSet<>();
  private int expansions;

  ViewExpander(Map<String, View> views, Catalog shared, Cancellation cancellation) {
    this.views = views;
    this.shared = shared;
    this.cancellation = cancellation;
  }

  /** Returns the catalog for the statement itself, which sees every view. */
  public Catalog catalog() {
    return catalog(shared.defaultSchema(), name -> true);
  }

  /** {@code isVisible} is asked about each view that a name would find. */
  Catalog catalog(Schema defaultSchema, Predicate<String> isVisible) {
    return shared.withViews(
        defaultSchema,
        name -> {
          View view = views.get(name);
          return view != null && isVisible.test(view.name())
              ? new Named<Table>(view.name(), new ViewTable(view))
              : null;
        });
  }

  /** Returns the keys that the expanded views read as tables. */
  public Set<KeySlot> tables() {
    return tables;
  }

  private final class ViewTable extends AbstractTable implements TranslatableTable {
    private final View view;

    ViewTable(View view) {
      this.view = view;
    }

    @Override
    public RelDataType getRowType(RelDataTypeFactory types) {
      return types.copyType(view.rowType());
    }

    @Override
    public RelNode toRel(RelOptTable.ToRelContext context, RelOptTable table) {
      if (++expansions > MAX_EXPANSIONS) {
        throw new SqlFailure(
            SqlState.TOO_COMPLEX,
            "The statement reads views more than "
                + MAX_EXPANSIONS
                + " times, counting views within views");
      }
      var create = (StatementNode.ViewStatement.Create) view.definition().newTree(cancellation);
      QueryTranslator.Translated translated =
          QueryTranslator.translate(
              create.query(),
              view.definition(),
              catalog(view.defaultSchema(), view.views()::contains),
              new SlotTypes(new SlotType[0]),
              context.getCluster(),
              cancellation);
      tables.addAll(translated.tables());
      RelNode rel = translated.rel();
      return LogicalProject.create(
          rel,
          List.of(),
          rel.getCluster().getRexBuilder().identityProjects(rel.getRowType()),
          view.rowType().getFieldNames(),
          Set.of());
    }
  }
}
