package dev.zset.redis.internal;

import static dev.zset.redis.internal.Fixtures.bytes;
import static dev.zset.redis.internal.Fixtures.keys;
import static dev.zset.redis.internal.Fixtures.never;
import static dev.zset.redis.internal.Fixtures.raw;
import static dev.zset.redis.internal.Fixtures.rows;
import static dev.zset.redis.internal.Fixtures.take;

import dev.zset.store.internal.Changes;
import dev.zset.store.internal.Cut;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.Scan;
import dev.zset.store.internal.ScoredMember;
import dev.zset.store.internal.Span;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.Write;
import dev.zset.store.internal.text.Scores;
import dev.zset.store.internal.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes random calls on a store, each of which describes itself and shows its result as text. */
final class Operations {
  private static final List<String> KEYS = List.of("{t}a", "{t}b", "{t}text");
  private static final double[] SCORES = {
    Double.NEGATIVE_INFINITY, -1.5, -0.0, 0, 0.1, 1, 2, 1.7e308, Double.POSITIVE_INFINITY
  };

  record Operation(String description, Function<Store, Object> call) {
    /** Returns the result, or the kind of the failure. */
    String on(Store store) {
      try {
        return String.valueOf(call.apply(store));
      } catch (StoreException e) {
        return e.kind().name();
      }
    }
  }

  private final Random random;
  private final int population;

  /** Creates a generator whose members come from a pool of the given size. */
  Operations(long seed, int population) {
    random = new Random(seed);
    this.population = population;
  }

  Operation load() {
    return write(new Write.Put(bytes(KEYS.get(0)), entries(population)));
  }

  Operation next() {
    return switch (random.nextInt(12)) {
      case 0, 1, 2 -> scan();
      case 3 -> scanAll();
      case 4 -> count();
      case 5 -> lookUp();
      case 6 -> describeKeys();
      case 7 -> raw();
      default -> write(anyWrite());
    };
  }

  private Operation scan() {
    Scan scan = anyScan();
    return new Operation(scan.toString(), store -> rows(store, scan));
  }

  private Operation scanAll() {
    List<Scan> scans = List.of(anyScan(), anyScan(), anyScan());
    return new Operation(
        scans.toString(),
        store -> {
          List<EntryCursor> cursors = store.read(never()).scanAll(scans);
          return IntStream.of(2, 0, 1)
              .mapToObj(i -> rows(cursors.get(i), scans.get(i).withRanks()))
              .toList();
        });
  }

  private Scan anyScan() {
    Span span = span();
    long offset = pick(0L, 0L, 0L, 1L, (long) random.nextInt(population), Long.MAX_VALUE);
    long limit = pick(0L, 1L, 10L, (long) random.nextInt(200), Scan.NO_LIMIT);
    int pageSize = limit > 200 && population > 500 ? pick(0, 40, 333) : pick(0, 1, 2, 7, 50);
    // A scan that can have no rows is not sent, so it cannot notice a key of another type.
    byte[] key = limit == 0 || span.isEmpty() ? bytes(KEYS.get(0)) : key();
    return new Scan(key, span, random.nextBoolean(), offset, limit, random.nextBoolean(), pageSize);
  }

  private Operation count() {
    byte[] key = key();
    List<Span> spans = List.of(span(), span(), Span.ALL).subList(0, 1 + random.nextInt(3));
    return new Operation(
        "count " + spans, store -> Arrays.toString(store.read(never()).count(key, spans)));
  }

  private Operation lookUp() {
    byte[] key = key();
    List<byte[]> members = someMembers(1 + random.nextInt(5));
    boolean ranks = random.nextBoolean();
    Function<Entry, String> shown =
        entry ->
            Text.decode(entry.member())
                + "="
                + (entry.score() + 0.0)
                + (ranks ? "@" + entry.rank() + "/" + entry.reverseRank() : "");
    return new Operation(
        "look up",
        store ->
            store.read(never()).lookUp(key, members, ranks).stream()
                .map(entry -> entry == null ? "none" : shown.apply(entry))
                .toList());
  }

  private Operation describeKeys() {
    byte[] key = key();
    return new Operation(
        "describe keys",
        store ->
            List.of(
                store.read(never()).typeOf(key),
                store.read(never()).summarize(KEYS.stream().map(Text::encode).toList()),
                new TreeSet<>(keys(store, "{t}?*"))));
  }

  private Operation raw() {
    String option = pick("", "", "NX ", "XX ", "GT CH ", "LT ", "INCR ", "NX XX ", "XX INCR ");
    String pair = pick("1", "2", "-3", "inf", "-inf", "x") + " " + Text.decode(member());
    String key = Text.decode(key());
    String member = Text.decode(member());
    String line =
        pick(
            "ZADD " + key + " " + option + pair,
            "zadd " + key + " " + option + pair + " 2 " + member,
            "ZINCRBY " + key + " " + pair,
            "ZREM " + key + " " + member + " " + member,
            "ZRANK " + key + " " + member,
            "ZREVRANK " + key + " " + member,
            "ZCARD " + key,
            "ZCARD",
            "EXISTS " + key + " " + KEYS.get(1),
            "DEL " + KEYS.get(1));
    return new Operation(
        line,
        store -> {
          String reply = Fixtures.raw(store, line);
          return reply.equals("nil") ? reply : Scores.parse(bytes(reply)) + 0.0;
        });
  }

  private Operation write(Write write) {
    return new Operation(write.toString(), store -> store.write(write, never()));
  }

  private Write anyWrite() {
    byte[] key = key();
    int few = random.nextInt(4);
    return switch (random.nextInt(20)) {
      case 0, 1, 2 -> new Write.Insert(key, distinct(entries(1 + few)));
      case 3 -> new Write.Replace(key, member(), score());
      case 4, 5 -> new Write.Increment(key, member(), pick(1.0, -1.0, score()));
      case 6, 7, 8 -> new Write.Remove(key, someMembers(1 + few));
      case 9 -> new Write.RemoveByScore(key, new Span(scoreCut(), scoreCut()));
      case 10 -> new Write.RemoveByRank(key, random.nextInt(9) - 4, random.nextInt(9) - 4);
      case 11, 12, 13 -> rename(key, anyScan());
      case 14 -> new Write.Put(key, entries(1 + random.nextInt(population)));
      default -> new Write.Put(key, entries(1 + few));
    };
  }

  /** Removes a few members that a scan finds, and puts every other one back with a new score. */
  private Write rename(byte[] key, Scan source) {
    double score = score();
    return new Write.Computed(
        key,
        view -> {
          List<byte[]> found = take(view.scan(source), 6).stream().map(Text::encode).toList();
          List<ScoredMember> put = new ArrayList<>();
          for (int i = 0; i < found.size(); i += 2) {
            put.add(new ScoredMember(found.get(i), score));
          }
          return new Changes(found, put, found.size());
        });
  }

  private Span span() {
    Cut one = cut();
    Cut other = cut();
    return switch (random.nextInt(8)) {
      case 0 -> Span.ALL;
      case 1 -> new Span(one, Cut.TOP);
      case 2 -> new Span(Cut.BOTTOM, one);
      case 3 -> new Span(one, other);
      default -> one.compareTo(other) < 0 ? new Span(one, other) : new Span(other, one);
    };
  }

  private Cut cut() {
    return pick(scoreCut(), scoreCut(), Cut.below(score(), member()), Cut.above(score(), member()));
  }

  private Cut scoreCut() {
    return random.nextBoolean() ? Cut.below(score()) : Cut.above(score());
  }

  private List<ScoredMember> entries(int count) {
    return Stream.generate(() -> new ScoredMember(member(), score())).limit(count).toList();
  }

  private static List<ScoredMember> distinct(List<ScoredMember> entries) {
    Set<String> seen = new HashSet<>();
    return entries.stream().filter(entry -> seen.add(Text.decode(entry.member()))).toList();
  }

  private List<byte[]> someMembers(int count) {
    return Stream.generate(this::member).limit(count).toList();
  }

  private byte[] key() {
    return bytes(KEYS.get(pick(0, 0, 0, 0, 0, 0, 0, 1, 1, 2)));
  }

  private byte[] member() {
    int number = random.nextInt(population);
    return bytes(number == 0 ? "" : List.of("m", "雪", "\uDCFF\0").get(number % 3) + number);
  }

  private double score() {
    return random.nextInt(4) == 0 ? random.nextGaussian() : SCORES[random.nextInt(SCORES.length)];
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
