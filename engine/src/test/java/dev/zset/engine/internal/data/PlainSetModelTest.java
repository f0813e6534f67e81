package dev.zset.engine.internal.data;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.store.internal.text.Text;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlainSetModelTest {
  private record Frozen(PlainSet set, List<String> members) {}

  @ParameterizedTest(name = "{0} members: {2}")
  @CsvSource({
    "500, '', intset",
    "900, '', hashtable",
    "120, m, listpack",
    "70000, m, hashtable",
  })
  void agreesWithTheModelAndLeavesSnapshotsAlone(int members, String prefix, String form) {
    SplittableRandom random = new SplittableRandom(members);
    Set<String> model = new HashSet<>();
    List<Frozen> snapshots = new ArrayList<>();
    PlainSet set = PlainSet.empty();
    int steps = members * 5;
    for (int step = 1; step <= steps; step++) {
      int number = random.nextInt(members) - 50;
      String member = (number % 7 == 0 ? prefix : "") + number;
      long generation = snapshots.size() + 1L;
      assertThat(set.contains(Text.encode(member))).isEqualTo(model.contains(member));
      if (step < members * 2) {
        set = set.add(Text.encode(member), generation);
        model.add(member);
      } else {
        set = set.remove(Text.encode(member), generation);
        model.remove(member);
      }
      if (step % (steps / 10) == 0) {
        snapshots.add(new Frozen(set, model.stream().sorted().toList()));
      }
    }
    assertThat(set.encoding()).isEqualTo(form);
    for (Frozen snapshot : snapshots) {
      List<String> found = new ArrayList<>();
      snapshot.set.forEach((member, score) -> found.add(Text.decode(member)));
      assertThat(found.stream().sorted().toList()).isEqualTo(snapshot.members);
      assertThat(snapshot.set.size()).isEqualTo(found.size());
      Invariants.check(snapshot.set);
    }
  }
}
