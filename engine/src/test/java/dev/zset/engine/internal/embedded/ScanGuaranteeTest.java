package dev.zset.engine.internal.embedded;

import static dev.zset.engine.internal.embedded.Calls.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.store.internal.Store;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A member that is there from a scan's start to its end is returned, whatever else happens. */
class ScanGuaranteeTest {
  enum Target {
    SORTED_SET("ZSCAN k ", "ZADD k 1 %s", "ZREM k %s", "ZUNIONSTORE k 1 k"),
    PLAIN_SET("SSCAN k ", "SADD k %s", "SREM k %s", "SUNIONSTORE k k"),
    KEYS("SCAN ", "SADD %s x", "DEL %s", "PING");

    final String scan;
    final String add;
    final String remove;
    final String rebuild;

    Target(String scan, String add, String remove, String rebuild) {
      this.scan = scan;
      this.add = add;
      this.remove = remove;
      this.rebuild = rebuild;
    }
  }

  @RegisterExtension final Clients clients = new Clients();
  private final Store store = clients.connect();

  @ParameterizedTest
  @EnumSource
  void whileTheTableGrowsAndShrinksEachStableMemberComesOnce(Target target) {
    List<String> stable = add(target, "stable", 1000);
    List<String> seen =
        scan(
            target,
            step -> {
              if (step % 6 == 0) {
                add(target, "passing", 4000);
              } else if (step % 6 == 2) {
                remove(target, "passing", 4000);
              } else if (step % 6 == 4) {
                run(store, target.rebuild);
              }
            });
    assertThat(seen)
        .filteredOn(m -> m.startsWith("stable"))
        .containsExactlyInAnyOrderElementsOf(stable);
  }

  @ParameterizedTest
  @EnumSource
  void aReturnToTheCompactFormHidesNothing(Target target) {
    List<String> stable = add(target, "stable", 100);
    add(target, "passing", 1000);
    List<String> seen =
        scan(
            target,
            step -> {
              if (step == 3) {
                remove(target, "passing", 1000);
                run(store, target.rebuild);
              }
            });
    assertThat(seen).containsAll(stable);
  }

  private List<String> scan(Target target, LongConsumer betweenSteps) {
    List<String> seen = new ArrayList<>();
    String cursor = "0";
    long step = 0;
    do {
      List<String> reply = List.of(run(store, target.scan + cursor + " COUNT 100").split(" "));
      cursor = reply.get(0);
      seen.addAll(reply.subList(1, reply.size()));
      betweenSteps.accept(step++);
    } while (!cursor.equals("0"));
    assertThat(step).as("steps taken").isGreaterThan(4);
    return seen;
  }

  private List<String> add(Target target, String prefix, int count) {
    List<String> names = IntStream.range(0, count).mapToObj(i -> prefix + i).toList();
    names.forEach(name -> run(store, target.add.replace("%s", name)));
    return names;
  }

  private void remove(Target target, String prefix, int count) {
    IntStream.range(0, count).forEach(i -> run(store, target.remove.replace("%s", prefix + i)));
  }
}
