package dev.zset.jdbc.internal.metadata;

import dev.zset.sql.internal.api.Field;
import dev.zset.sql.internal.api.TableKind;
import java.util.List;

/** A table as metadata lists it. */
record Table(TableKind kind, String name) {
  static final List<String> TYPES = List.of("TABLE", "VIEW");

  /** The sys tables are meant for analysts, and tools would hide them as SYSTEM TABLE. */
  static String typeOf(TableKind kind) {
    return kind == TableKind.ZSET ? "TABLE" : "VIEW";
  }

  String schema() {
    return kind.schema().sqlName();
  }

  String remarks() {
    return switch (kind) {
      case ZSET -> "Sorted set, lowest score first";
      case LEADERBOARD -> "Sorted set, highest score first";
      case KEYS -> "One row for each sorted set";
      case ENTRIES -> "The members of all sorted sets";
    };
  }

  static String remarksOn(Field field) {
    return switch (field) {
      case KEY -> "The sorted set's key";
      case MEMBER -> "The member, unique in its set";
      case SCORE -> "The member's score";
      case RANK -> "ZRANK: from 0, lowest score first";
      case PLACE -> "From 1, highest score first; ties share a place";
      case REV_RANK -> "ZREVRANK: from 0, highest score first";
      case MEMBERS -> "The number of members";
      case MIN_SCORE -> "The lowest score";
      case MAX_SCORE -> "The highest score";
      case TTL_MS -> "Milliseconds until the key expires; NULL if it never does";
    };
  }

  static boolean isComputed(Field field) {
    return field != Field.KEY && field != Field.MEMBER && field != Field.SCORE;
  }
}
