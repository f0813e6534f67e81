package dev.zset.engine.internal.data;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.store.internal.text.Text;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HashIndexTest {
  /** The values are CPython's, whose hash of bytes is SipHash-1-3; its seed 0 is the key 0. */
  @ParameterizedTest
  @CsvSource({
    "a, 4644417185603328019",
    "1234567, -6684075128579576191",
    "12345678, 3785724242978802311",
    "player:0000001, -841245500017054507",
    "雪雪雪雪雪雪雪雪, 3782696706000567094"
  })
  void theHashIsSipHash13(String text, long hash) {
    assertThat(SipHash.of(0, 0, Text.encode(text))).isEqualTo(hash);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/dev/urandom", "no such device"})
  void theKeyIsRandomWithOrWithoutADevice(String device) {
    assertThat(SipHash.randomKey(device)).isNotEqualTo(SipHash.randomKey(device));
  }

  @Test
  void membersThatCollideInJavaDoNotCollideHere() {
    // "Aa" and "BB" have the same hashCode, and so has every string of as many such pairs.
    HashIndex index = new HashIndex(HashPage.Payload.NONE, 0, 1);
    Set<Integer> javaHashes = new HashSet<>();
    for (int i = 0; i < 1 << 15; i++) {
      String bits = Integer.toBinaryString(i | 1 << 15);
      String member = bits.replace("0", "Aa").replace("1", "BB");
      javaHashes.add(member.hashCode());
      index.add(Text.encode(member));
    }
    assertThat(javaHashes).hasSize(1);
    for (int number = 0; number < index.pageCount(); number++) {
      HashPage page = index.page(number);
      Set<Character> tags = new HashSet<>();
      HashIndex.forEachIn(page, (p, slot) -> tags.add(p.tags[slot]));
      assertThat(page.size).isLessThan(400);
      assertThat(tags.size()).isGreaterThan(page.size * 3 / 4);
    }
  }

  @Test
  void theFirstWriteAfterASnapshotCopiesOnePage() {
    HashIndex index = filled(100_000);
    HashIndex next = index.editable(2);
    next.remove(Text.encode("m7"));
    int copied = 0;
    for (int number = 0; number < index.pageCount(); number++) {
      copied += index.page(number) == next.page(number) ? 0 : 1;
    }
    assertThat(copied).isEqualTo(1);
    assertThat(index.contains(Text.encode("m7"))).isTrue();
  }

  @Test
  void givesSlotsBackAsItEmpties() {
    HashIndex index = filled(50_000);
    for (int i = 2000; i < 50_000; i++) {
      index.remove(Text.encode("m" + i));
    }
    int slots = 0;
    for (int number = 0; number < index.pageCount(); number++) {
      slots += index.page(number).capacity;
    }
    assertThat(slots).isBetween(2000, 3400);
  }

  private static HashIndex filled(int size) {
    HashIndex index = new HashIndex(HashPage.Payload.NONE, 0, 1);
    for (int i = 0; i < size; i++) {
      index.add(Text.encode("m" + i));
    }
    return index;
  }
}
