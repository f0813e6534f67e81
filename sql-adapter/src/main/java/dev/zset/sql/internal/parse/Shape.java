package dev.zset.sql.internal.parse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A recent statement with holes where its literals and keys were lifted.
 *
 * <p>Parsing costs many times what a look-up does, and frameworks prepare anew for each call. So a
 * statement that differs from a recent one only in those holes takes over its parse. This is only a
 * cache: it knows the plainest spellings, and at anything else gives up and leaves it to the
 * parser.
 */
final class Shape {
  private static final int MAX_STATEMENT_LENGTH = 2000;
  private static final int BUCKETS = 1024;
  private static final int SHAPES_PER_BUCKET = 8;

  /** Next to these a token starts or ends, whatever it holds. */
  private static final String BEFORE_LITERAL = " \t\r\n(,=<>+-";

  private static final String AFTER_LITERAL = " \t\r\n),;";
  private static final String AROUND_NAME = " \t\r\n(),.;=";

  /** Shared by all connections. A bucket is replaced whole, and drops its oldest shape. */
  private static final AtomicReferenceArray<Shape @Nullable []> RECENT =
      new AtomicReferenceArray<>(BUCKETS);

  /** Where a key or a literal stood, and its number among the keys or the literals. */
  record Hole(int start, int end, boolean key, int number) {}

  /** A hole, with the text since the one before it and the first character that it held. */
  private record Part(String textBefore, char first, boolean key, int number) {}

  private final List<Part> parts;
  private final String tail;
  private final ParsedStatement.Outline outline;
  private final List<Slot> slots;
  private final @Nullable Object[] literals;
  private final List<String> keys;
  private final Set<String> otherNames;

  private Shape(
      List<Part> parts,
      String tail,
      ParsedStatement.Outline outline,
      ParsedStatement model,
      @Nullable Object[] literals,
      Set<String> otherNames) {
    this.parts = parts;
    this.tail = tail;
    this.outline = outline;
    this.slots = model.slots();
    this.literals = literals;
    this.keys = model.keys();
    this.otherNames = otherNames;
  }

  /** Returns the statement as a recent one of its shape was parsed, or null. */
  static @Nullable ParsedStatement recall(String sql) {
    Shape[] bucket = sql.length() > MAX_STATEMENT_LENGTH ? null : RECENT.get(bucketOf(sql));
    for (int i = 0; bucket != null && i < bucket.length; i++) {
      ParsedStatement statement = bucket[i].fit(sql);
      if (statement != null) {
        return statement;
      }
    }
    return null;
  }

  static void remember(
      String sql,
      ParsedStatement.Outline outline,
      ParsedStatement model,
      List<Hole> holes,
      Set<String> otherNames) {
    if (sql.length() > MAX_STATEMENT_LENGTH || recall(sql) != null) {
      return;
    }
    List<@Nullable Object> literals = new ArrayList<>();
    flatten(model.slots(), literals);
    List<Part> parts = new ArrayList<>();
    int end = 0;
    for (Hole hole : holes) {
      if (isPlain(
          sql, hole, hole.key ? model.keys().get(hole.number) : literals.get(hole.number))) {
        parts.add(
            new Part(
                sql.substring(end, hole.start), sql.charAt(hole.start), hole.key, hole.number));
        end = hole.end;
      } else if (hole.key) {
        return;
      }
    }
    Shape shape =
        new Shape(parts, sql.substring(end), outline, model, literals.toArray(), otherNames);
    int bucket = bucketOf(sql);
    Shape[] older = Objects.requireNonNullElse(RECENT.get(bucket), new Shape[0]);
    RECENT.set(
        bucket,
        Stream.concat(Stream.of(shape), Arrays.stream(older))
            .limit(SHAPES_PER_BUCKET)
            .toArray(Shape[]::new));
  }

  /** Tells whether a hole stands apart, and is read here just as the parser read it. */
  private static boolean isPlain(String sql, Hole hole, @Nullable Object parsed) {
    PlainTokens text = new PlainTokens(sql, hole.start);
    Object read = hole.key ? text.name() : text.literal();
    return read != null
        && read.equals(parsed)
        && text.offset() == hole.end
        && (hole.key ? AROUND_NAME : BEFORE_LITERAL).indexOf(sql.charAt(hole.start - 1)) >= 0
        && (hole.end == sql.length()
            || (hole.key ? AROUND_NAME : AFTER_LITERAL).indexOf(sql.charAt(hole.end)) >= 0);
  }

  /**
   * Hashes the punctuation and the first letters of words. It need not be exact, as {@link #fit}
   * is.
   */
  private static int bucketOf(String sql) {
    int hash = 0;
    boolean inWord = false;
    for (int i = 0; i < sql.length(); i++) {
      char c = sql.charAt(i);
      if (c == '\'' || c == '"' || c == '`') {
        int close = sql.indexOf(c, i + 1);
        i = close < 0 ? i : close;
      } else if (c >= 'A') {
        hash = inWord ? hash : 31 * hash + c;
        inWord = true;
      } else if (c >= '0' && c <= '9') {
        inWord = true;
      } else if (c != '-' && c != '.') {
        hash = 31 * hash + c;
        inWord = false;
      }
    }
    return (hash ^ (hash >>> 16)) & (BUCKETS - 1);
  }

  private @Nullable ParsedStatement fit(String sql) {
    PlainTokens text = new PlainTokens(sql, 0);
    @Nullable Object[] values = literals.clone();
    @Nullable String[] names = null;
    for (Part part : parts) {
      if (!text.skip(part.textBefore)) {
        return null;
      }
      if (part.key) {
        names = names == null ? new String[keys.size()] : names;
        String name = text.name();
        if (name == null || (names[part.number] != null && !name.equals(names[part.number]))) {
          return null;
        }
        names[part.number] = name;
      } else {
        Object value = text.startsLike(part.first) ? text.literal() : null;
        if (value == null) {
          return null;
        }
        values[part.number] = value;
      }
    }
    List<String> newKeys =
        text.skip(tail) && text.offset() == sql.length() ? keysWith(names) : null;
    return newKeys == null
        ? null
        : new ParsedStatement(
            sql, outline, refill(slots, Arrays.asList(values).iterator()), newKeys);
  }

  /** Returns null if a new name is one that the statement also uses for something else. */
  private @Nullable List<String> keysWith(@Nullable String @Nullable [] names) {
    if (names == null || Arrays.asList(names).equals(keys)) {
      return keys;
    }
    List<String> all = new ArrayList<>(names.length);
    List<String> folded = new ArrayList<>(names.length);
    for (int i = 0; i < names.length; i++) {
      String name = names[i];
      if (name != null) {
        String fold = TableNameFinder.fold(name);
        if (otherNames.contains(fold) || folded.contains(fold)) {
          return null;
        }
        folded.add(fold);
      }
      all.add(name == null ? keys.get(i) : name);
    }
    return all;
  }

  private static void flatten(List<Slot> slots, List<@Nullable Object> literals) {
    for (Slot slot : slots) {
      if (slot instanceof Slot.InList list) {
        flatten(list.items(), literals);
      } else if (slot instanceof Slot.Literal literal) {
        literals.add(literal.value());
      }
    }
  }

  private static List<Slot> refill(List<Slot> slots, Iterator<@Nullable Object> values) {
    List<Slot> filled = new ArrayList<>(slots.size());
    for (Slot slot : slots) {
      if (slot instanceof Slot.InList list) {
        filled.add(new Slot.InList(refill(list.items(), values)));
      } else {
        filled.add(slot instanceof Slot.Literal ? new Slot.Literal(values.next()) : slot);
      }
    }
    return filled;
  }
}
