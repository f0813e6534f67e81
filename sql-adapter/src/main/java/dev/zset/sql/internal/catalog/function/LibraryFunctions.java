package dev.zset.sql.internal.catalog.function;

import com.google.common.base.Throwables;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.parse.SqlLimits;
import dev.zset.sql.internal.value.Casts;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.EnumUtils;
import org.apache.calcite.adapter.enumerable.JavaRowFormat;
import org.apache.calcite.adapter.enumerable.PhysType;
import org.apache.calcite.adapter.enumerable.PhysTypeImpl;
import org.apache.calcite.adapter.enumerable.RexToLixTranslator;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.jdbc.JavaTypeFactoryImpl;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.linq4j.QueryProvider;
import org.apache.calcite.linq4j.function.Function2;
import org.apache.calcite.linq4j.tree.BlockBuilder;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.TimeFrames;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlConformanceEnum;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.SimpleCompiler;
import org.jspecify.annotations.Nullable;

/**
 * Runs a call from Calcite's function library, through the code that Calcite generates for it.
 *
 * <p>Only the call itself is generated; its arguments arrive evaluated. So each function is
 * compiled once for each mix of argument types, and then serves every statement.
 */
final class LibraryFunctions {
  private static final String CLASS_NAME = "Call";

  private static final Cache<String, Function2<DataContext, @Nullable Object[], @Nullable Object>>
      COMPILED = CacheBuilder.newBuilder().maximumSize(500).build();

  private LibraryFunctions() {}

  static Expression compile(RexBuilder rexBuilder, RexCall call, Expression[] operands) {
    RelDataTypeFactory types = rexBuilder.getTypeFactory();
    RelDataTypeFactory.Builder inputType = types.builder();
    List<RexNode> references = new ArrayList<>();
    Expression[] arguments = operands.clone();
    for (int i = 0; i < arguments.length; i++) {
      RexNode operand = call.getOperands().get(i);
      RelDataType type = operand.getType();
      if (operand instanceof RexLiteral literal
          && (literal.getTypeName() == SqlTypeName.SYMBOL || SqlTypeUtil.isNull(type))) {
        references.add(operand);
        inputType.add("a" + i, SqlTypeName.ANY);
        continue;
      }
      if (SqlTypeUtil.isNumeric(type) && takesIntegers(call)) {
        type =
            types.createTypeWithNullability(
                types.createSqlType(SqlTypeName.INTEGER), type.isNullable());
        arguments[i] = Strict.unary(arguments[i], Casts.toNumber(type)::apply);
      }
      references.add(new RexInputRef(i, type));
      inputType.add("a" + i, type);
    }
    String name = call.getOperator().getName();
    var function =
        load(name, generate(rexBuilder, call.clone(call.getType(), references), inputType.build()));
    return (run, row) -> {
      @Nullable Object[] values = Expression.evaluateAll(arguments, run, row);
      refuseHugeText(name, values);
      try {
        return function.apply(new Context(run), values);
      } catch (RuntimeException e) {
        SqlState state =
            e instanceof ArithmeticException ? SqlState.OUT_OF_RANGE : SqlState.BAD_ARGUMENT;
        throw new SqlFailure(
            state, name + " failed: " + Throwables.getRootCause(e).getMessage(), e);
      }
    };
  }

  /** These few can make gigabytes out of one number. */
  private static void refuseHugeText(String name, @Nullable Object[] values) {
    double length =
        switch (name) {
          case "SPACE" -> sizeOf(values[0]);
          case "LPAD", "RPAD" -> sizeOf(values[1]);
          case "REPEAT" -> sizeOf(values[0]) * sizeOf(values[1]);
          default -> 0;
        };
    if (length > SqlLimits.MAX_CHARACTERS) {
      throw new SqlFailure(
          SqlState.LIMIT,
          name + " would make more than " + SqlLimits.MAX_CHARACTERS + " characters");
    }
  }

  private static double sizeOf(@Nullable Object value) {
    return value instanceof String text
        ? text.length()
        : value instanceof Number count ? count.doubleValue() : 0;
  }

  /** Calcite's text functions take their counts as ints, and a bound count can be any number. */
  private static boolean takesIntegers(RexCall call) {
    return !call.isA(SqlKind.CAST)
        && (SqlTypeUtil.isCharacter(call.getType())
            || SqlTypeUtil.isCharacter(call.getOperands().get(0).getType()));
  }

  private static String generate(RexBuilder rexBuilder, RexCall call, RelDataType inputType) {
    JavaTypeFactory types = (JavaTypeFactory) rexBuilder.getTypeFactory();
    PhysType input = PhysTypeImpl.of(types, inputType, JavaRowFormat.ARRAY, false);
    BlockBuilder body = new BlockBuilder();
    var getter =
        new RexToLixTranslator.InputGetterImpl(
            Expressions.parameter(Object[].class, "arguments"), input);
    try {
      var result =
          RexToLixTranslator.forAggregation(types, body, getter, SqlConformanceEnum.LENIENT)
              .translateList(List.of(call))
              .get(0);
      body.add(
          Expressions.return_(
              null,
              Expressions.box(EnumUtils.convert(result, types.getJavaClass(call.getType())))));
    } catch (RuntimeException e) {
      throw unsupported(call.getOperator().getName(), e);
    }
    return String.format(
        "public final class %s implements %s { public Object apply(Object context, Object values) {"
            + " final %s root = (%3$s) context; final Object[] arguments = (Object[]) values; %s } }",
        CLASS_NAME,
        Function2.class.getName(),
        DataContext.class.getName(),
        Expressions.toString(body.toBlock()));
  }

  @SuppressWarnings("unchecked") // The generated class has no type arguments.
  private static Function2<DataContext, @Nullable Object[], @Nullable Object> load(
      String name, String source) {
    var function = COMPILED.getIfPresent(source);
    if (function == null) {
      try {
        // Not the context loader, which in a BI tool does not see this jar.
        SimpleCompiler compiler = new SimpleCompiler();
        compiler.setParentClassLoader(LibraryFunctions.class.getClassLoader());
        compiler.cook(source);
        Object instance =
            compiler.getClassLoader().loadClass(CLASS_NAME).getConstructor().newInstance();
        function = (Function2<DataContext, @Nullable Object[], @Nullable Object>) instance;
      } catch (CompileException | ReflectiveOperationException e) {
        throw unsupported(name, e);
      }
      COMPILED.put(source, function);
    }
    return function;
  }

  private static SqlFailure unsupported(String name, Exception cause) {
    return new SqlFailure(
        SqlState.UNSUPPORTED, name + " is not supported for these arguments", cause);
  }

  /** What generated code may ask about its surroundings. All times are in UTC. */
  private record Context(Run run) implements DataContext {
    @Override
    public @Nullable Object get(String name) {
      return switch (name) {
        case "utcTimestamp", "currentTimestamp", "localTimestamp", "sysTimestamp" ->
            run.startMillis();
        case "timeZone" -> TimeZone.getTimeZone(ZoneOffset.UTC);
        case "locale" -> Locale.ENGLISH;
        case "timeFrameSet" -> TimeFrames.CORE;
        case "user", "systemUser" -> "";
        default -> null;
      };
    }

    @Override
    public @Nullable SchemaPlus getRootSchema() {
      return null;
    }

    @Override
    public JavaTypeFactory getTypeFactory() {
      return new JavaTypeFactoryImpl();
    }

    @Override
    public QueryProvider getQueryProvider() {
      return Linq4j.DEFAULT_PROVIDER;
    }
  }
}
