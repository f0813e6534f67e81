package dev.zset.redis.internal;

import static dev.zset.redis.internal.Fixtures.addUser;
import static dev.zset.redis.internal.Fixtures.at;
import static dev.zset.redis.internal.Fixtures.raw;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.engine.internal.embedded.Database;
import dev.zset.store.internal.Isolation;
import dev.zset.store.internal.Store;
import dev.zset.testservers.RedisServer;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Makes the same random calls on Redis and on the embedded store, in and out of transactions. The
 * property {@code agreement.seeds} sets how many runs each case gets.
 */
public class AgreementTest {
  private static final int SEEDS = Integer.getInteger("agreement.seeds", 2);
  private static final int OPERATIONS = 500;

  @AutoClose private static final RedisServer SERVER = RedisServer.start();

  @ParameterizedTest
  @CsvSource({"12, true", "300, true", "4000, true", "4000, false"})
  void redisAgreesWithTheEmbeddedStore(int population, boolean mayUseMulti) {
    addUser(SERVER, "reader", "~* +@read +@connection");
    for (int seed = 0; seed < SEEDS; seed++) {
      try (Store embedded = Database.inMemory().connect();
          Store redis = at(SERVER.port()).open();
          Store reader = at(SERVER.port()).as("reader").open()) {
        for (Store store : List.of(embedded, redis)) {
          raw(store, "FLUSHDB");
          raw(store, "SADD {t}text x");
        }
        compare(seed, population, embedded, redis, mayUseMulti ? null : reader);
      }
    }
  }

  /** With a reader, there are no transactions, and each call that it may make is made by it. */
  private static void compare(int seed, int population, Store embedded, Store redis, Store reader) {
    Operations operations = new Operations(seed * 31L + population, population);
    Random random = new Random(seed);
    boolean inTransaction = false;
    for (int step = 0; step < OPERATIONS; step++) {
      if (reader == null && random.nextInt(25) == 0) {
        Consumer<Store> end = random.nextBoolean() ? Store::commit : Store::rollback;
        List.of(embedded, redis)
            .forEach(inTransaction ? end : store -> store.begin(Isolation.READ_COMMITTED));
        inTransaction = !inTransaction;
      }
      Operations.Operation operation = step % 100 == 0 ? operations.load() : operations.next();
      String actual = reader == null ? "PERMISSION" : operation.on(reader);
      if (actual.equals("PERMISSION")) {
        actual = operation.on(redis);
      }
      assertThat(actual)
          .as("seed %d, step %d, in a transaction: %b, %s", seed, step, inTransaction, operation)
          .isEqualTo(operation.on(embedded));
    }
  }
}
