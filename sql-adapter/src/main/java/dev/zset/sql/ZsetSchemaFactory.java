package dev.zset.sql;

import dev.zset.sql.internal.mount.MountedTable;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Map;
import java.util.Properties;
import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.SchemaFactory;
import org.apache.calcite.schema.SchemaPlus;

/**
 * Mounts sorted sets in a Calcite connection, beside its other schemas.
 *
 * <p>In a model, the operand {@code url} is a {@code jdbc:zset:} URL, and {@code schema} is {@code
 * zsets} (the default), {@code leaderboards} or {@code sys}. Other operands are connection options.
 * The tables are read-only. Use the ordinary Maven artifacts: the one jar has a private Calcite.
 */
public final class ZsetSchemaFactory implements SchemaFactory {
  /** Creates the factory. Calcite calls this. */
  public ZsetSchemaFactory() {}

  /**
   * {@inheritDoc}
   *
   * <p>Calcite never closes a schema, so the connection opened here stays open. To close it
   * yourself, use {@link #schema}.
   */
  @Override
  public Schema create(SchemaPlus parent, String name, Map<String, Object> operands) {
    if (!(operands.get("url") instanceof String url && url.startsWith("jdbc:zset:"))) {
      throw new IllegalArgumentException(
          "Schema " + name + " needs the operand url, which starts with jdbc:zset:");
    }
    var schema = MountedTable.schemaNamed(String.valueOf(operands.getOrDefault("schema", "zsets")));
    Properties options = new Properties();
    operands.forEach((option, value) -> options.setProperty(option, String.valueOf(value)));
    try {
      return MountedTable.schemaOf(DriverManager.getConnection(url, options), schema);
    } catch (SQLException e) {
      throw new IllegalStateException("Cannot open schema " + name + ": " + e.getMessage(), e);
    }
  }

  /**
   * Returns a schema to add with {@link SchemaPlus#add(String, Schema)}.
   *
   * @param connection a {@code jdbc:zset:} connection that nothing else uses while Calcite does
   * @param schema {@code zsets}, {@code leaderboards} or {@code sys}
   * @return that schema's tables, for as long as the connection is open
   * @throws SQLException if the connection is closed or belongs to another driver
   */
  public static Schema schema(Connection connection, String schema) throws SQLException {
    return MountedTable.schemaOf(connection, MountedTable.schemaNamed(schema));
  }
}
