package dev.zset.sql.internal.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The four shapes of table. The first two exist once for each sorted set. */
@SuppressWarnings("ImmutableEnumChecker") // The lists come from List.of.
public enum TableKind {
  ZSET(Schema.ZSETS, null, List.of(Field.MEMBER), Field.MEMBER, Field.SCORE, Field.RANK),
  LEADERBOARD(
      Schema.LEADERBOARDS,
      null,
      List.of(Field.MEMBER),
      Field.MEMBER,
      Field.SCORE,
      Field.PLACE,
      Field.REV_RANK),
  KEYS(
      Schema.SYS,
      "keys",
      List.of(Field.KEY),
      Field.KEY,
      Field.MEMBERS,
      Field.MIN_SCORE,
      Field.MAX_SCORE,
      Field.TTL_MS),
  ENTRIES(
      Schema.SYS,
      "entries",
      List.of(Field.KEY, Field.MEMBER),
      Field.KEY,
      Field.MEMBER,
      Field.SCORE,
      Field.RANK);

  private final Schema schema;
  private final @Nullable String fixedName;
  private final List<Field> primaryKey;
  private final List<Field> fields;

  TableKind(Schema schema, @Nullable String fixedName, List<Field> primaryKey, Field... fields) {
    this.schema = schema;
    this.fixedName = fixedName;
    this.primaryKey = primaryKey;
    this.fields = List.of(fields);
  }

  public Schema schema() {
    return schema;
  }

  /** Returns the table's name, or null if each sorted set's key names one. */
  public @Nullable String fixedName() {
    return fixedName;
  }

  public List<Field> primaryKey() {
    return primaryKey;
  }

  public List<Field> fields() {
    return fields;
  }

  /** Tells whether UPDATE can set a column. */
  public boolean isWritable(Field field) {
    return this == ZSET && (field == Field.MEMBER || field == Field.SCORE);
  }
}
