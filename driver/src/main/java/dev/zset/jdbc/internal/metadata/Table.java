package dev.zset.jdbc.internal.metadata;

import dev.zset.sql.internal.api.TableKind;
import java.util.List;

/** A table as metadata lists it. */
record Table(TableKind kind, String name) {
  static final List<String> TYPES = List.of("TABLE", "VIEW");

  /** The sys tables are meant for analysts, and tools would hide them as SYSTEM TABLE. */
  static String typeOf(TableKind kind) {
    return kind.isWritable() ? "TABLE" : "VIEW";
  }

  String schema() {
    return kind.schema().sqlName();
  }
}
