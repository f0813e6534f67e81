package dev.zset.sql.internal.execute.aggregate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DoubleQueueTest {
  @Test
  void agreesWithTheJdksPriorityQueue() {
    Comparator<Object> falling = (a, b) -> Double.compare((Double) b, (Double) a);
    Queue<Object> ours = new DoubleQueue(falling);
    Queue<Object> judge = new PriorityQueue<>(falling);
    Random random = new Random(1);
    for (int step = 0; step < 20_000; step++) {
      boolean growing = step / 1000 % 2 == 0;
      if (random.nextInt(10) < (growing ? 7 : 2)) {
        double value = random.nextInt(200) / (double) random.nextInt(4);
        ours.add(value);
        judge.add(value);
      } else {
        assertThat(ours.poll()).isEqualTo(judge.poll());
      }
      assertThat(ours.peek()).isEqualTo(judge.peek());
      assertThat(ours.size()).isEqualTo(judge.size());
    }
  }
}
