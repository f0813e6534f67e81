package dev.zset.sql.internal.catalog.function;

import static dev.zset.sql.internal.catalog.function.FunctionDefinition.define;

import dev.zset.sql.internal.api.Codec;
import dev.zset.sql.internal.codec.Codecs;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.value.Casts;
import dev.zset.sql.internal.value.ValueList;
import dev.zset.store.internal.text.Text;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlOperator;
import org.jspecify.annotations.Nullable;

/** What the planner calls to apply the connection's codec. Users cannot call these. */
public final class CodecFunctions {
  public static final SqlOperator DECODE_NAME = decoding("DECODE_NAME(name)", Codecs::decodeName);
  public static final SqlOperator DECODE_VALUE =
      decoding("DECODE_VALUE(value)", Codecs::decodeValue);

  /** Takes a value or a {@link ValueList}, and gives a list of the names that decode to it. */
  public static final SqlOperator SPELLINGS =
      new ScalarOperator(
          define("SPELLINGS(text)", "The ways to store a name")
              .of(
                  List.of(ValueType.ANY),
                  ValueType.ANY,
                  (call, arguments) ->
                      (run, row) -> spellings(run, arguments[0].evaluate(run, row))));

  private CodecFunctions() {}

  private static SqlOperator decoding(String syntax, BiFunction<Codec, byte[], String> decode) {
    return new ScalarOperator(
        define(syntax, "Stored text, decoded")
            .of(
                List.of(ValueType.TEXT),
                ValueType.TEXT,
                (call, arguments) ->
                    Strict.inRun(
                        arguments,
                        (run, values) ->
                            decode.apply(run.options().codec(), Text.encode((String) values[0])))));
  }

  private static ValueList spellings(Run run, @Nullable Object wanted) {
    ValueList names = new ValueList();
    for (Object value :
        wanted instanceof ValueList list ? list.values() : Stream.ofNullable(wanted).toList()) {
      run.tick();
      Codecs.spellings(run.options().codec(), Casts.toText(value))
          .forEach(name -> names.add(Text.decode(name)));
    }
    return names;
  }
}
