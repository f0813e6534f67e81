package dev.zset.jdbc.internal.statement;

import dev.zset.jdbc.internal.Errors;
import dev.zset.jdbc.internal.SelfWrapper;
import dev.zset.jdbc.internal.value.TypeInfo;
import dev.zset.sql.internal.api.Column;
import java.sql.ParameterMetaData;
import java.sql.SQLException;
import java.util.List;

/** Describes a statement's parameters. */
public final class ZsetParameterMetaData extends SelfWrapper implements ParameterMetaData {
  private final List<Column> parameters;

  ZsetParameterMetaData(List<Column> parameters) {
    this.parameters = parameters;
  }

  private Column parameter(int index) throws SQLException {
    Errors.requireIndex("parameter", index, parameters.size());
    return parameters.get(index - 1);
  }

  @Override
  public int getParameterCount() {
    return parameters.size();
  }

  @Override
  public int isNullable(int index) throws SQLException {
    return parameter(index).nullable() ? parameterNullable : parameterNoNulls;
  }

  @Override
  public boolean isSigned(int index) throws SQLException {
    return TypeInfo.of(parameter(index)).isNumber();
  }

  @Override
  public int getPrecision(int index) throws SQLException {
    return TypeInfo.of(parameter(index)).precision();
  }

  @Override
  public int getScale(int index) throws SQLException {
    return parameter(index).scale();
  }

  @Override
  public int getParameterType(int index) throws SQLException {
    return TypeInfo.of(parameter(index)).code();
  }

  @Override
  public String getParameterTypeName(int index) throws SQLException {
    return parameter(index).type().name();
  }

  @Override
  public String getParameterClassName(int index) throws SQLException {
    return TypeInfo.of(parameter(index)).objectClass().getName();
  }

  @Override
  public int getParameterMode(int index) throws SQLException {
    parameter(index);
    return parameterModeIn;
  }
}
