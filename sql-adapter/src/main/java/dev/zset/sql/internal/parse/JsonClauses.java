package dev.zset.sql.internal.parse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** The clauses of a JSON_VALUE. Null for a default stands for ERROR. */
final class JsonClauses {
  private SqlDataTypeSpec type;
  private @Nullable SqlNode onEmpty;
  private @Nullable SqlNode onError;
  private boolean any;

  JsonClauses(SqlParserPos place) {
    type = new SqlDataTypeSpec(new SqlBasicTypeNameSpec(SqlTypeName.VARCHAR, place), place);
    onEmpty = SqlLiteral.createNull(place);
    onError = SqlLiteral.createNull(place);
  }

  void returning(SqlDataTypeSpec type) {
    this.type = type;
    any = true;
  }

  void onEmpty(@Nullable SqlNode value) {
    onEmpty = value;
    any = true;
  }

  void onError(@Nullable SqlNode value) {
    onError = value;
    any = true;
  }

  SqlCall call(List<SqlNode> jsonAndPath, SqlParserPos place) {
    List<SqlNode> arguments = new ArrayList<>(jsonAndPath);
    for (SqlNode value : any ? Arrays.asList(onEmpty, onError) : List.<@Nullable SqlNode>of()) {
      arguments.add(SqlLiteral.createBoolean(value == null, place));
      arguments.add(
          SqlStdOperatorTable.CAST.createCall(
              place, value == null ? SqlLiteral.createNull(place) : value, type));
    }
    return new SqlUnresolvedFunction(
            new SqlIdentifier("JSON_VALUE", place),
            null,
            null,
            null,
            null,
            SqlFunctionCategory.SYSTEM)
        .createCall(place, arguments);
  }
}
