package dev.zset.redis.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.zset.engine.internal.embedded.Database;
import dev.zset.redis.internal.config.Address;
import dev.zset.redis.internal.config.RedisConfig;
import dev.zset.redis.internal.config.RedisConfig.Credentials;
import dev.zset.redis.internal.config.RedisConfig.Tls;
import dev.zset.redis.internal.config.RedisConfig.Topology;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Changes;
import dev.zset.store.internal.Cut;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.Outcome;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.Scan;
import dev.zset.store.internal.ScoredMember;
import dev.zset.store.internal.Span;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreException.Kind;
import dev.zset.store.internal.Write;
import dev.zset.store.internal.text.Scores;
import dev.zset.store.internal.text.Text;
import dev.zset.testservers.RedisClient;
import dev.zset.testservers.RedisCluster;
import dev.zset.testservers.RedisSentinel;
import dev.zset.testservers.RedisServer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.AbstractThrowableAssert;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Short ways to open stores and to speak to them in text. */
public final class Fixtures {
  public static final Duration GENEROUS = Duration.ofSeconds(60);

  private Fixtures() {}

  /** A configuration under construction. */
  public static final class Setup {
    public Topology topology = Topology.STANDALONE;
    public List<Address> seeds;
    public String masterName = "";
    public int database;
    public Supplier<Credentials> credentials = Credentials.NONE;
    public Credentials sentinelCredentials = Credentials.NONE;
    public Tls tls;
    public Duration timeout = GENEROUS;
    public Map<Address, Address> addressMap = Map.of();

    public RedisConfig.Preferences preferences = RedisConfig.Preferences.DEFAULT;

    public Setup with(Consumer<Setup> change) {
      change.accept(this);
      return this;
    }

    public Setup as(String user) {
      credentials = new Credentials(user, "secret");
      return this;
    }

    public Setup withoutScripts() {
      preferences = new RedisConfig.Preferences("zset-jdbc", false, false);
      return this;
    }

    public RedisConfig config() {
      return new RedisConfig(
          topology,
          seeds,
          masterName,
          database,
          credentials,
          sentinelCredentials,
          tls,
          timeout,
          timeout,
          addressMap,
          preferences);
    }

    public Store open() {
      return RedisStores.open(config(), () -> Database.inMemory().connect());
    }

    public Store openRetryingFor(Duration bound) {
      return RedisStores.open(config(), () -> Database.inMemory().connect(), bound);
    }
  }

  public static Address address(int port) {
    return new Address(RedisServer.HOST, port);
  }

  public static Setup at(int port) {
    return new Setup().with(setup -> setup.seeds = List.of(address(port)));
  }

  public static Setup at(RedisCluster cluster) {
    return at(cluster.masters().get(0).port()).with(setup -> setup.topology = Topology.CLUSTER);
  }

  public static Setup at(RedisSentinel sentinel) {
    return at(sentinel.sentinel().port())
        .with(setup -> setup.topology = Topology.SENTINEL)
        .with(setup -> setup.masterName = RedisSentinel.MASTER_NAME);
  }

  /** Creates a user whom {@link Setup#as} can log in. */
  public static void addUser(RedisServer server, String name, String rules) {
    server.call(("ACL SETUSER " + name + " reset on >secret " + rules).split(" ", -1));
  }

  public static void fill(RedisServer server, String key, int count, IntToDoubleFunction score) {
    try (RedisClient client = server.connect()) {
      client.fill(key, count, score);
    }
  }

  public static Cancellation never() {
    return new Cancellation();
  }

  public static byte[] bytes(String text) {
    return Text.encode(text);
  }

  public static List<byte[]> split(String line) {
    return Stream.of(line.split(" ", -1)).map(Text::encode).toList();
  }

  public static String raw(Store store, String line) {
    return show(store.execute(split(line), never()));
  }

  public static String show(Reply reply) {
    if (reply instanceof Reply.Array array) {
      return array.items().stream().map(Fixtures::show).collect(Collectors.joining(" "));
    } else if (reply instanceof Reply.Int integer) {
      return Long.toString(integer.value());
    } else if (reply instanceof Reply.Score score) {
      return Scores.format(score.value());
    } else if (reply instanceof Reply.Bulk bulk) {
      return Text.decode(bulk.value());
    }
    return reply instanceof Reply.Status status ? status.value() : "nil";
  }

  /** Shows each outcome as its value, or as the kind of its failure. */
  public static <T> List<String> outcomes(List<Outcome<T>> outcomes) {
    List<String> shown = new ArrayList<>();
    for (Outcome<T> outcome : outcomes) {
      if (outcome instanceof Outcome.Success<T> success) {
        shown.add(success.value() instanceof Reply reply ? show(reply) : "" + success.value());
      } else {
        shown.add(((StoreException) ((Outcome.Failure<T>) outcome).error()).kind().name());
      }
    }
    return shown;
  }

  public static Scan whole(String key, int pageSize) {
    return new Scan(bytes(key), Span.ALL, false, 0, Scan.NO_LIMIT, true, pageSize);
  }

  public static Span between(double low, double high) {
    return new Span(Cut.below(low), Cut.above(high));
  }

  /** Drains a cursor into {@code member=score}, with {@code @rank/reverseRank} if asked. */
  public static List<String> rows(EntryCursor cursor, boolean withRanks) {
    List<String> rows = new ArrayList<>();
    while (cursor.next()) {
      String ranks = withRanks ? "@" + cursor.rank() + "/" + cursor.reverseRank() : "";
      rows.add(cursor.memberText() + "=" + Scores.format(cursor.score()) + ranks);
    }
    return rows;
  }

  public static List<String> rows(Store store, Scan scan) {
    return rows(store.read(never()).scan(scan), scan.withRanks());
  }

  /** Takes up to {@code count} members from a cursor. */
  public static List<String> take(EntryCursor cursor, int count) {
    List<String> members = new ArrayList<>();
    while (members.size() < count && cursor.next()) {
      members.add(cursor.memberText());
    }
    return members;
  }

  public static List<String> members(int from, int to) {
    return IntStream.range(from, to).mapToObj(RedisClient::member).toList();
  }

  public static List<String> keys(Store store, String glob) {
    List<String> keys = new ArrayList<>();
    store.read(never()).keys(bytes(glob)).forEachRemaining(key -> keys.add(Text.decode(key)));
    return keys;
  }

  public static ScoredMember scored(String member, double score) {
    return new ScoredMember(bytes(member), score);
  }

  public static Write put(String key, String member, double score) {
    return new Write.Put(bytes(key), List.of(scored(member, score)));
  }

  public static Write increment(String key, String member, double amount) {
    return new Write.Increment(bytes(key), bytes(member), amount);
  }

  /** Adds one to a score by reading it first, running {@code meanwhile} before the write. */
  public static Write readAndAddOne(String key, String member, Runnable meanwhile) {
    return new Write.Computed(
        bytes(key),
        view -> {
          Entry old = view.lookUp(bytes(key), List.of(bytes(member)), true).get(0);
          meanwhile.run();
          return new Changes(List.of(), List.of(scored(member, old.score() + 1)), 1);
        });
  }

  public static AbstractThrowableAssert<?, ?> assertFails(Kind kind, ThrowingCallable call) {
    return assertThatThrownBy(call)
        .isInstanceOfSatisfying(
            StoreException.class, e -> assertThat(e.kind()).as(e.getMessage()).isEqualTo(kind));
  }

  /** Runs a task on a thread of its own. */
  public static <T> CompletableFuture<T> inBackground(Supplier<T> task) {
    return CompletableFuture.supplyAsync(task, runnable -> new Thread(runnable).start());
  }

  /** Returns a background task's result, or throws what it threw. */
  public static <T> T result(CompletableFuture<T> task) throws Throwable {
    try {
      return task.get(GENEROUS.toSeconds(), TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      throw e.getCause();
    }
  }
}
