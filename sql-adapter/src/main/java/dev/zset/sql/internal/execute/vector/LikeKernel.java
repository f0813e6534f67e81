package dev.zset.sql.internal.execute.vector;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.zset.store.internal.text.Text;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * LIKE for patterns whose only wildcard is {@code %}, on undecoded bytes.
 *
 * <p>A batch's text is searched as one Latin-1 string, for which the JVM has vector instructions.
 * Each piece of the pattern remembers where it occurs next, so no byte is searched twice for it.
 */
public record LikeKernel(boolean negated) implements Kernel {
  @Override
  public @Nullable ColumnVector apply(ColumnVector[] operands, int size) {
    if (!(operands[0] instanceof ColumnVector.Texts texts
        && operands[1] instanceof ColumnVector.Constant constant
        && constant.value() instanceof String pattern
        && pattern.indexOf('%') >= 0
        && pattern
            .chars()
            .noneMatch(c -> c == '_' || c == '\\' || Character.isSurrogate((char) c)))) {
      return null;
    }
    String[] pieces = new String(Text.encode(pattern), ISO_8859_1).split("%+", -1);
    int[] offsets = texts.offsets();
    String all = new String(texts.bytes(), 0, offsets[size], ISO_8859_1);
    int[] occurrences = new int[pieces.length];
    Arrays.fill(occurrences, -1);
    boolean[] out = new boolean[size];
    Arrays.fill(out, negated);
    for (int row = 0; row < size; row++) {
      if (occurrences[1] >= offsets[row + 1]) {
        // Most rows end before the next occurrence of a piece.
        int found = Arrays.binarySearch(offsets, row + 1, size + 1, occurrences[1]);
        row = Math.max(row, (found < 0 ? -found - 2 : found) - 1);
      } else {
        out[row] = matches(all, offsets[row], offsets[row + 1], pieces, occurrences) != negated;
      }
    }
    return new ColumnVector.Booleans(out);
  }

  private static boolean matches(String all, int from, int to, String[] pieces, int[] occurrences) {
    String suffix = pieces[pieces.length - 1];
    int at = from + pieces[0].length();
    int end = to - suffix.length();
    if (at > end || !all.startsWith(pieces[0], from) || !all.startsWith(suffix, end)) {
      return false;
    }
    for (int i = 1; i < pieces.length - 1 && at <= end; i++) {
      if (occurrences[i] < at) {
        int found = all.indexOf(pieces[i], at);
        occurrences[i] = found < 0 ? all.length() : found;
      }
      at = occurrences[i] + pieces[i].length();
    }
    return at <= end;
  }
}
