package dev.zset.cli.internal.load;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EntrySorterTest {
  private static final List<String> PARTS = List.of("", "a", "b", "雪", "🦊", "\uDCFF", "\0");

  /** The smallest buffer makes so many runs that they are merged on the way. */
  @ParameterizedTest
  @ValueSource(longs = {500, 20_000, Long.MAX_VALUE})
  void sortsAsAListDoesAndCanBeReadTwice(long bufferBytes) throws IOException {
    Random random = new Random(7);
    List<ImportEntry> expected = new ArrayList<>();
    try (EntrySorter sorter = new EntrySorter(bufferBytes)) {
      for (int line = 1; line <= 2000; line++) {
        String member = PARTS.get(random.nextInt(7)) + PARTS.get(random.nextInt(7));
        ImportEntry entry =
            new ImportEntry(
                PARTS.get(random.nextInt(3)),
                member,
                random.nextGaussian(),
                PARTS.subList(0, random.nextInt(7)),
                line);
        expected.add(entry);
        sorter.add(entry);
      }
      expected.sort(Comparator.comparing(ImportEntry::board).thenComparing(ImportEntry::member));
      for (int pass = 0; pass < 2; pass++) {
        List<ImportEntry> sorted = new ArrayList<>();
        EntrySorter.Cursor cursor = sorter.sorted();
        for (ImportEntry entry = cursor.next(); entry != null; entry = cursor.next()) {
          sorted.add(entry);
        }
        assertThat(sorted).isEqualTo(expected);
      }
    }
  }
}
