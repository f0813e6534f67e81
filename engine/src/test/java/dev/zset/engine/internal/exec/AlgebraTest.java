package dev.zset.engine.internal.exec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.engine.internal.data.Entries;
import dev.zset.engine.internal.data.Keyspace;
import dev.zset.engine.internal.data.PlainSet;
import dev.zset.engine.internal.exec.Algebra.Aggregate;
import dev.zset.engine.internal.exec.Algebra.Input;
import dev.zset.engine.internal.exec.Algebra.Kind;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.text.Text;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Long loops look for cancellation every few thousand steps. So an operation that finishes although
 * it was cancelled from the start has shown that it took fewer steps than that.
 */
class AlgebraTest {
  private static final Input LARGE = input(20_000);
  private static final Input SMALL = input(5);

  @Test
  void anIntersectionWalksOnlyItsSmallestInput() {
    assertThat(cancelled(List.of(LARGE, SMALL, LARGE)).compute(Kind.INTERSECTION).size())
        .isEqualTo(5);
  }

  @Test
  void aLimitEndsTheCountEarly() {
    assertThat(cancelled(List.of(LARGE, LARGE)).intersectionSize(10)).isEqualTo(10);
  }

  @Test
  void aSmallSetMinusALargeOneProbes() {
    assertThat(cancelled(List.of(SMALL, LARGE)).compute(Kind.DIFFERENCE).size()).isZero();
  }

  @Test
  void aLargeSetMinusManySmallOnesSubtracts() {
    List<Input> inputs = new ArrayList<>(Collections.nCopies(50, SMALL));
    inputs.add(0, LARGE);
    assertThat(cancelled(inputs).compute(Kind.DIFFERENCE).size()).isEqualTo(19_995);
  }

  private static Algebra cancelled(List<Input> inputs) {
    Cancellation cancellation = new Cancellation();
    cancellation.cancel();
    Workspace workspace = new Workspace(new Keyspace(), InstantSource.system(), cancellation, null);
    return new Algebra(inputs, Aggregate.SUM, workspace);
  }

  private static Input input(int size) {
    Entries entries = new Entries(size);
    for (int i = 0; i < size; i++) {
      entries.visit(Text.encode("m" + i), 0);
    }
    return new Input(PlainSet.of(entries), 1);
  }
}
