package dev.zset.sql.internal.validate;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import dev.zset.sql.internal.api.Column;
import dev.zset.sql.internal.catalog.table.Catalog;
import dev.zset.sql.internal.execute.scan.KeySlot;
import dev.zset.sql.internal.parse.ParsedStatement;
import dev.zset.store.internal.Cancellation;
import java.util.List;
import java.util.Set;
import org.apache.calcite.config.CalciteConnectionConfig;
import org.apache.calcite.config.CalciteConnectionProperty;
import org.apache.calcite.plan.Contexts;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptPredicateList;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.metadata.MetadataHandlerProvider;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rel.metadata.RelMetadataQueryBase;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlNameMatchers;
import org.apache.calcite.sql2rel.SqlRexConvertlet;
import org.apache.calcite.sql2rel.SqlToRelConverter;
import org.apache.calcite.sql2rel.StandardConvertletTable;
import org.apache.calcite.tools.RelBuilder;
import org.apache.calcite.tools.RelBuilderFactory;
import org.jspecify.annotations.Nullable;

/**
 * Validates a query and converts it to relational algebra.
 *
 * <p>Calcite's expression simplifier stays off throughout. It reasons about text in UTF-16 order
 * and about doubles as decimals, and so would change answers.
 */
public final class QueryTranslator {
  public static final RelBuilderFactory REL_BUILDER =
      RelBuilder.proto(
          Contexts.of(
              RelBuilder.Config.DEFAULT
                  .withSimplify(false)
                  .withSimplifyValues(false)
                  .withSimplifyLimit(false)));

  private static final SqlToRelConverter.Config CONVERSION =
      SqlToRelConverter.CONFIG
          .withRelBuilderFactory(REL_BUILDER)
          // Merging projections this early would move sub-queries away from their outer row.
          // A DISTINCT must reach the optimizer, since on Redis only a stable scan makes members
          // unique.
          .withRelBuilderConfigTransform(
              config -> config.withBloat(-1).withPushJoinCondition(false).withAggregateUnique(true))
          .withInSubQueryThreshold(Integer.MAX_VALUE)
          .withCreateValuesRel(false)
          // Tools wrap the user's query, ORDER BY included, in their own.
          .withRemoveSortInSubQuery(false)
          .withAddJsonTypeOperatorEnabled(false);

  private static final MetadataHandlerProvider METADATA = new MetadataHandlers();

  private static final CalciteConnectionConfig IGNORE_CASE =
      CalciteConnectionConfig.DEFAULT.set(CalciteConnectionProperty.CASE_SENSITIVE, "false");

  /** A query in relational algebra, with the keys that it names as tables. */
  public record Translated(RelNode rel, List<Column> columns, Set<KeySlot> tables) {}

  private QueryTranslator() {}

  public static Translated translate(
      SqlNode query,
      ParsedStatement statement,
      Catalog catalog,
      SlotTypes slots,
      Cancellation cancellation) {
    return translate(query, statement, catalog, slots, newCluster(new TypeFactory()), cancellation);
  }

  /** Translates a part of a plan that is being made in {@code cluster}, such as a view. */
  public static Translated translate(
      SqlNode query,
      ParsedStatement statement,
      Catalog catalog,
      SlotTypes slots,
      RelOptCluster cluster,
      Cancellation cancellation) {
    RelDataTypeFactory types = cluster.getTypeFactory();
    CalciteCatalogReader reader =
        new CalciteCatalogReader(
            catalog.root(),
            SqlNameMatchers.withCaseSensitive(false),
            catalog.searchPath(),
            types,
            IGNORE_CASE) {};
    Validator validator = new Validator(reader, types, statement, slots, cancellation);

    SqlNode valid =
        validator.validate(
            requireNonNull(
                query.accept(new TreeRewriter(slots, statement.isWrite(), cancellation))));
    List<Column> columns =
        ResultColumns.describe(
            validator.getValidatedNodeType(valid),
            validator.getFieldOrigins(valid),
            catalog.kinds(),
            statement.fingerprint());
    var converter =
        new RelConverter(validator, reader, cluster, QueryTranslator::convertlet, CONVERSION);
    return new Translated(
        withIntervalsAsText(converter.convertQuery(valid, false, true).project()),
        columns,
        validator.tables());
  }

  /**
   * JDBC has no type for an interval, and we give none for an array, so each is returned as its
   * text.
   */
  private static RelNode withIntervalsAsText(RelNode rel) {
    if (rel.getRowType().getFieldList().stream()
        .noneMatch(field -> isShownAsText(field.getType()))) {
      return rel;
    }
    RelBuilder builder = REL_BUILDER.create(rel.getCluster(), null).push(rel);
    return builder
        .project(
            Lists.transform(
                builder.fields(),
                column ->
                    isShownAsText(column.getType())
                        ? builder.cast(column, SqlTypeName.VARCHAR)
                        : column))
        .build();
  }

  private static boolean isShownAsText(RelDataType type) {
    return SqlTypeUtil.isInterval(type) || SqlTypeUtil.isArray(type);
  }

  private static RelOptCluster newCluster(RelDataTypeFactory types) {
    var hostsProvider = RelMetadataQueryBase.THREAD_PROVIDERS.get();
    RelOptCluster cluster =
        RelOptCluster.create(
            new HepPlanner(HepProgram.builder().build()), new LiteralKeepingRexBuilder(types));
    if (hostsProvider == null) {
      // Left in a pool's thread, the value that Calcite just set would pin our class loader.
      RelMetadataQueryBase.THREAD_PROVIDERS.remove();
    }
    cluster.setMetadataQuerySupplier(Metadata::new);
    return cluster;
  }

  /** Keeps AVG and the variances whole in a window, where Calcite would spell them out as sums. */
  private static @Nullable SqlRexConvertlet convertlet(SqlCall call) {
    if (call.getOperator() instanceof SqlAggFunction function
        && (call.isA(SqlKind.AVG_AGG_FUNCTIONS) || call.isA(SqlKind.COVAR_AVG_AGG_FUNCTIONS))) {
      return (context, same) ->
          StandardConvertletTable.INSTANCE.convertAggregateFunction(context, function, same);
    }
    if (call.getOperator().equals(TreeRewriter.BOUND)
        || call.getOperator().equals(RowSelection.CARRIER)
        || call.getOperator().equals(OuterReferences.OUTER)) {
      return (context, same) -> context.convertExpression(same.operand(0));
    }
    if (call.getKind() == SqlKind.CAST || call.getKind() == SqlKind.SAFE_CAST) {
      return CastResolver::convert;
    }
    if (call.getOperator().equals(TreeRewriter.NULLABLE)) {
      return (context, same) -> {
        RexNode value = context.convertExpression(same.operand(0));
        RelDataType type =
            context.getTypeFactory().createTypeWithNullability(value.getType(), true);
        return value.getType().isNullable()
            ? value
            : context
                .getRexBuilder()
                .makeAbstractCast(same.getParserPosition(), type, value, false);
      };
    }
    return StandardConvertletTable.INSTANCE.get(call);
  }

  /** Infers nothing from predicates, for which Calcite would simplify them and compile them. */
  private static final class Metadata extends RelMetadataQuery {
    Metadata() {
      super(METADATA);
    }

    @Override
    public RelOptPredicateList getPulledUpPredicates(RelNode rel) {
      return RelOptPredicateList.EMPTY;
    }
  }
}
