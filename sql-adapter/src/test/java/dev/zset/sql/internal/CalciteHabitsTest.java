package dev.zset.sql.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.apache.calcite.plan.RelOptPredicateList;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.plan.Strong;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.metadata.BuiltInMetadata;
import org.apache.calcite.rel.metadata.DefaultRelMetadataProvider;
import org.apache.calcite.rel.metadata.ProxyingMetadataHandlerProvider;
import org.apache.calcite.rel.metadata.RelMetadataQueryBase;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeSystem;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexSimplify;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.schema.Statistic;
import org.apache.calcite.schema.Statistics;
import org.apache.calcite.schema.impl.AbstractTable;
import org.apache.calcite.sql.SqlBasicFunction;
import org.apache.calcite.sql.SqlCollation;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeFactoryImpl;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.util.SqlOperatorTables;
import org.apache.calcite.sql.validate.SqlMonotonicity;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.tools.Frameworks;
import org.apache.calcite.tools.Planner;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.calcite.util.NlsString;
import org.junit.jupiter.api.Test;

/**
 * Reasons for workarounds that no result shows, as {@link CalciteWorkaroundsTest} needs. Each test
 * is named for its workaround, which can go once the test fails.
 */
class CalciteHabitsTest {
  private static final String TABLE = "(VALUES (1), (NULL)) t (n)";

  private final RelDataTypeFactory types = new SqlTypeFactoryImpl(RelDataTypeSystem.DEFAULT);

  @Test
  void wholeCoalesce() throws Exception {
    assertThat(validated(planner(), "SELECT COALESCE(n, 0) FROM " + TABLE).toString())
        .contains("CASE");
  }

  @Test
  void wholeCoalesceChecksItsOwnTypes() throws Exception {
    Planner planner =
        Frameworks.getPlanner(
            config()
                .sqlValidatorConfig(SqlValidator.Config.DEFAULT.withCallRewrite(false))
                .build());
    String query = "SELECT COALESCE(DATE '2025-03-09', TIMESTAMP '2025-03-10 06:00:00')";

    assertThatThrownBy(() -> validated(planner, query)).hasMessageContaining("same type");
  }

  @Test
  void queryTranslatorKeepsTheSimplifierOff() {
    RexBuilder rex = new RexBuilder(types);
    RelDataType text =
        types.createTypeWithCharsetAndCollation(
            types.createSqlType(SqlTypeName.VARCHAR), UTF_8, SqlCollation.IMPLICIT);
    RexNode column = rex.makeInputRef(text, 0);
    Function<String, RexNode> literal =
        value -> rex.makeCharLiteral(new NlsString(value, "UTF-8", SqlCollation.IMPLICIT));
    // By its bytes, 'ﬁ' lies between the two.
    RexNode range =
        rex.makeCall(
            SqlStdOperatorTable.AND,
            rex.makeCall(SqlStdOperatorTable.GREATER_THAN, column, literal.apply("ﬀ")),
            rex.makeCall(SqlStdOperatorTable.LESS_THAN, column, literal.apply("😀")));

    assertThat(
            new RexSimplify(rex, RelOptPredicateList.EMPTY, RexUtil.EXECUTOR)
                .simplifyUnknownAsFalse(range))
        .hasToString("false");
  }

  @Test
  void dependentColumns() {
    SchemaPlus schema = Frameworks.createRootSchema(false);
    schema.add(
        "KEYED",
        new AbstractTable() {
          @Override
          public RelDataType getRowType(RelDataTypeFactory factory) {
            return factory
                .builder()
                .add("M", SqlTypeName.VARCHAR)
                .add("S", SqlTypeName.DOUBLE)
                .build();
          }

          @Override
          public Statistic getStatistic() {
            return Statistics.of(1, List.of(ImmutableBitSet.of(0)));
          }
        });
    Planner planner = Frameworks.getPlanner(config().defaultSchema(schema).build());

    assertThatThrownBy(() -> validated(planner, "SELECT s FROM keyed GROUP BY m"))
        .hasMessageContaining("'S' is not being grouped");
  }

  @Test
  void metadataHandlers() {
    var provider = new ProxyingMetadataHandlerProvider(DefaultRelMetadataProvider.INSTANCE);

    assertThat(
            provider.handler(BuiltInMetadata.RowCount.Handler.class)
                == provider.handler(BuiltInMetadata.RowCount.Handler.class))
        .isFalse();
  }

  @Test
  void deepStackAndBalancedChains() {
    String chain = "SELECT n = 0" + " OR n = 1".repeat(2000) + " FROM " + TABLE;

    assertThatThrownBy(() -> onNewThread(() -> converted(chain)))
        .hasStackTraceContaining("StackOverflowError");
  }

  @Test
  void queryTranslatorRemovesTheThreadsProvider() throws Exception {
    Object leftBehind =
        onNewThread(
            () -> {
              converted("SELECT 1");
              return RelMetadataQueryBase.THREAD_PROVIDERS.get();
            });

    assertThat(leftBehind).isNotNull();
  }

  @Test
  void validatorSkipsMonotonicity() throws Exception {
    AtomicInteger asked = new AtomicInteger();
    SqlOperator sum =
        SqlBasicFunction.create("F", ReturnTypes.ARG0, OperandTypes.ANY_ANY)
            .withMonotonicityInference(
                call -> {
                  asked.incrementAndGet();
                  call.getOperandMonotonicity(0);
                  call.getOperandMonotonicity(1);
                  return SqlMonotonicity.NOT_MONOTONIC;
                });
    int levels = 10;
    Planner planner = planner(sum);

    planner.rel(
        validated(
            planner,
            "SELECT F(n, n) AS n FROM (".repeat(levels) + "SELECT 1 AS n" + ")".repeat(levels)));

    assertThat(asked.get()).isGreaterThan(1 << (levels - 1));
  }

  @Test
  void valueRows() throws Exception {
    assertThat(RelOptUtil.toString(converted("VALUES (1 + 1), (2 + 2)"))).contains("LogicalUnion");
  }

  @Test
  void insertPlannerKeepsEachCellsType() throws Exception {
    Planner planner = planner();
    SqlNode values = planner.parse("VALUES (9007199254740993), (1e0)");

    assertThat(planner.validateAndGetType(values).right.toString()).contains("DOUBLE");
  }

  @Test
  void heldValues() throws Exception {
    String query = "SELECT CASE RAND() WHEN 0 THEN 0 WHEN 1 THEN 1 END";

    assertThat(validated(planner(), query).toString()).containsPattern("(?s)RAND.*RAND");
  }

  @Test
  void quantifiedComparison() {
    RexBuilder rex = new RexBuilder(types);
    RelDataType any = types.createSqlType(SqlTypeName.ANY);
    List<RexNode> valueAndList = List.of(rex.makeInputRef(any, 0), rex.makeInputRef(any, 1));
    RexNode some = rex.makeCall(any, SqlStdOperatorTable.SOME_LT, valueAndList);

    assertThat(Strong.isNull(some, ImmutableBitSet.of(0))).isTrue();
  }

  @Test
  void overloadKeepsNumbersFromTimes() {
    RelDataType time = types.createSqlType(SqlTypeName.TIMESTAMP);
    RelDataType number = types.createSqlType(SqlTypeName.INTEGER);

    assertThat(types.leastRestrictive(List.of(time, number))).isNotNull();
  }

  @Test
  void typeFactoryMakesPlainIntervals() {
    assertThatThrownBy(() -> types.createSqlType(SqlTypeName.INTERVAL_DAY_SECOND, 2, 6))
        .hasMessageContaining("createSqlIntervalType");
  }

  @Test
  void tableKeyStandsInForTheEmptyKey() {
    assertThat(new SqlIdentifier("", SqlParserPos.ZERO).isStar()).isTrue();
  }

  @Test
  void resultColumnsRepeatNames() throws Exception {
    RelNode join = converted("SELECT * FROM " + TABLE + ", (VALUES 1) u (n)");

    assertThat(join.getRowType().getFieldNames()).containsExactly("N", "N0");
  }

  private static Frameworks.ConfigBuilder config() {
    return Frameworks.newConfigBuilder().defaultSchema(Frameworks.createRootSchema(false));
  }

  private static Planner planner(SqlOperator... extra) {
    return Frameworks.getPlanner(
        config()
            .operatorTable(
                SqlOperatorTables.chain(
                    SqlStdOperatorTable.instance(), SqlOperatorTables.of(extra)))
            .build());
  }

  private static SqlNode validated(Planner planner, String sql) throws Exception {
    return planner.validate(planner.parse(sql));
  }

  private static RelNode converted(String sql) throws Exception {
    Planner planner = planner();
    return planner.rel(validated(planner, sql)).rel;
  }

  private static <T> T onNewThread(Callable<T> work) throws Exception {
    FutureTask<T> task = new FutureTask<>(work);
    new Thread(null, task, "calcite", 1 << 20).start();
    return task.get();
  }
}
