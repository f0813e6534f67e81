package dev.zset.sql.internal.memory;

import dev.zset.store.internal.Cancellation;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * A stable sort of records by their keys. It merge-sorts one word of each key at a time, and goes
 * on to the next word only among ties, so that comparisons stay within two flat arrays.
 */
final class KeySort {
  private static final int MAX_INSERTION_SORT = 12;
  private static final int ROWS_PER_CHECK = 1 << 14;

  private final RecordPages records;
  private final Cancellation cancellation;
  private final RecordView view = new RecordView();
  private final int[] numbers;
  private final long[] words;
  private final int[] spareNumbers;
  private final long[] spareWords;
  private final Deque<Range> ties = new ArrayDeque<>();

  /** Records whose keys agree before {@code offset}. */
  private record Range(int from, int to, int offset) {}

  private KeySort(RecordPages records, Cancellation cancellation) {
    this.records = records;
    this.cancellation = cancellation;
    this.numbers = new int[records.size()];
    this.words = new long[numbers.length];
    this.spareNumbers = new int[numbers.length / 2 + 1];
    this.spareWords = new long[spareNumbers.length];
    Arrays.setAll(numbers, number -> number);
  }

  /** Returns the records' numbers in the order of their keys. */
  static int[] order(RecordPages records, Cancellation cancellation) {
    KeySort sort = new KeySort(records, cancellation);
    sort.ties.push(new Range(0, records.size(), 0));
    while (!sort.ties.isEmpty()) {
      sort.refine(sort.ties.pop());
    }
    return sort.numbers;
  }

  private void refine(Range range) {
    int longest = 0;
    for (int i = range.from; i < range.to; i++) {
      records.get(numbers[i], view);
      words[i] = view.keyWord(range.offset) ^ Long.MIN_VALUE;
      longest = Math.max(longest, view.keyLength());
    }
    sort(range.from, range.to);
    int next = range.offset + Long.BYTES;
    for (int start = range.from, end = start + 1; next < longest && end <= range.to; end++) {
      if (end == range.to || words[end] != words[start]) {
        if (end - start > ROWS_PER_CHECK) {
          cancellation.check();
          ties.push(new Range(start, end, next));
        } else if (end - start > 1) {
          refineSmall(start, end, next);
        }
        start = end;
      }
    }
  }

  /** Small ties are settled while they are in the cache, which also keeps the stack short. */
  private void refineSmall(int from, int to, int offset) {
    Range range = new Range(from, to, offset);
    if (offset <= 8 * Long.BYTES) {
      refine(range);
    } else {
      ties.push(range);
    }
  }

  private void sort(int from, int to) {
    if (to - from <= MAX_INSERTION_SORT) {
      insertionSort(from, to);
      return;
    }
    if (to - from > ROWS_PER_CHECK) {
      cancellation.check();
    }
    int middle = (from + to) >>> 1;
    sort(from, middle);
    sort(middle, to);
    if (words[middle - 1] > words[middle]) {
      merge(from, middle, to);
    }
  }

  private void merge(int from, int middle, int to) {
    int count = middle - from;
    System.arraycopy(words, from, spareWords, 0, count);
    System.arraycopy(numbers, from, spareNumbers, 0, count);
    int left = 0;
    int right = middle;
    int out = from;
    for (; left < count && right < to; out++) {
      if (words[right] < spareWords[left]) {
        words[out] = words[right];
        numbers[out] = numbers[right++];
      } else {
        words[out] = spareWords[left];
        numbers[out] = spareNumbers[left++];
      }
    }
    System.arraycopy(spareWords, left, words, out, count - left);
    System.arraycopy(spareNumbers, left, numbers, out, count - left);
  }

  private void insertionSort(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      long word = words[i];
      int number = numbers[i];
      int at = i;
      for (; at > from && words[at - 1] > word; at--) {
        words[at] = words[at - 1];
        numbers[at] = numbers[at - 1];
      }
      words[at] = word;
      numbers[at] = number;
    }
  }
}
