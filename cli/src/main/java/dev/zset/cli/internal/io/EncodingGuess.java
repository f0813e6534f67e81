package dev.zset.cli.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Tells UTF-8, Windows-1252 and GBK apart in text that has no byte-order mark.
 *
 * <p>Statistical detectors need paragraphs, and a leaderboard may hold one foreign name. So this
 * asks whether each reading looks like writing at all: Western text has an accent or two inside a
 * word, and Chinese text keeps to the common characters of GB 2312. Unless exactly one reading
 * does, there is no guess.
 */
final class EncodingGuess {
  static final Charset WESTERN = Charset.forName("windows-1252");
  static final Charset CHINESE = Charset.forName("GBK");

  private static final Pattern FOREIGN_RUN = Pattern.compile("[^\\x00-\\x7F]+");
  private static final String MARKS = "[\\xA0€£¥¢§©®™°±·×«»¡¿–—‘’‚“”„…•´µ²½¼]";
  private static final Pattern WESTERN_RUN =
      Pattern.compile(MARKS + "{0,2}(\\p{Lu}{0,2}|\\p{Lu}?[\\p{Ll}ºª]{1,2})" + MARKS + "{0,2}");

  /** So many characters in a row from the rows that EUC-KR gives to Hangul are no accident. */
  private static final int KOREAN_EVIDENCE = 8;

  private EncodingGuess() {}

  /** Guesses from whole lines. Text that is mostly UTF-8 counts as UTF-8, damaged or not. */
  static Optional<Charset> of(byte[] sample) {
    String asUtf8 = Utf8.decode(sample);
    long stray = asUtf8.codePoints().filter(Utf8::isStrayByte).count();
    long valid = asUtf8.codePoints().filter(point -> point > 0x7F).count() - stray;
    if (valid >= stray) {
      return Optional.of(UTF_8);
    }
    boolean western = valid == 0 && looksWestern(new String(sample, WESTERN));
    boolean chinese = looksChinese(sample);
    return western == chinese ? Optional.empty() : Optional.of(western ? WESTERN : CHINESE);
  }

  private static boolean looksWestern(String text) {
    List<MatchResult> runs = FOREIGN_RUN.matcher(text).results().toList();
    long odd = runs.stream().filter(run -> !isWesternRun(text, run)).count();
    return text.indexOf(0xFFFD) < 0 && odd * 20 <= runs.size();
  }

  private static boolean isWesternRun(String text, MatchResult run) {
    String found = run.group();
    char before = run.start() == 0 ? ' ' : text.charAt(run.start() - 1);
    char after = run.end() == text.length() ? ' ' : text.charAt(run.end());
    boolean inWord = Character.isLetter(before) || Character.isLetter(after);
    boolean capitalInWord = Character.isLowerCase(before) && Character.isUpperCase(found.charAt(0));
    return WESTERN_RUN.matcher(found).matches()
        && !capitalInWord
        && (inWord || found.length() == 1 || found.chars().noneMatch(Character::isLetter));
  }

  private static boolean looksChinese(byte[] bytes) {
    if (new String(bytes, CHINESE).indexOf(0xFFFD) >= 0) {
      return false;
    }
    int characters = 0;
    int common = 0;
    int hangul = 0;
    boolean spaced = false;
    int i = 0;
    while (i + 1 < bytes.length) {
      int lead = Byte.toUnsignedInt(bytes[i]);
      if (lead < 0x80) {
        i++;
        continue;
      }
      characters++;
      if (Byte.toUnsignedInt(bytes[i + 1]) >= 0xA1) {
        common += (lead >= 0xB0 && lead <= 0xD7) || lead == 0xA1 || lead == 0xA3 ? 1 : 0;
        hangul += lead >= 0xB0 && lead <= 0xC8 ? 1 : 0;
      }
      i += 2;
      spaced |= i + 1 < bytes.length && bytes[i] == ' ' && bytes[i + 1] < 0;
    }
    boolean korean = hangul * 20 >= characters * 19 && (spaced || hangul >= KOREAN_EVIDENCE);
    return !korean && common * 3 >= characters * 2;
  }
}
