package dev.zset.cli.internal.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a script or a data file, however it was saved.
 *
 * <p>A byte-order mark decides first, then the user's choice. With neither, ASCII passes through
 * until the first other byte, and the text from there on is the evidence for {@link EncodingGuess}.
 * So a pipe is never read further ahead than its writer has got. A byte that does not fit is a
 * {@link CliException} that names its line, never a replacement character.
 */
public final class DecodingReader extends Reader {
  private record Mark(String bytes, String charset) {}

  private static final List<Mark> MARKS =
      List.of(
          new Mark("\357\273\277", "UTF-8"),
          new Mark("\377\376\0\0", "UTF-32LE"),
          new Mark("\0\0\376\377", "UTF-32BE"),
          new Mark("\377\376", "UTF-16LE"),
          new Mark("\376\377", "UTF-16BE"));
  private static final int MAX_MARK_BYTES = 4;

  private final InputStream in;
  private final String name;
  private final Consumer<String> notes;
  private final ByteBuffer bytes = ByteBuffer.allocate(1 << 18).flip();
  private final CharBuffer chars = CharBuffer.allocate(1 << 13).flip();
  private @Nullable CharsetDecoder decoder;
  private boolean keepsStrayBytes;
  private boolean started;
  private boolean ended;
  private long line = 1;
  private char previous;

  /** Creates a reader that tells {@code notes} if it guesses an encoding other than UTF-8. */
  public DecodingReader(
      InputStream in, String name, @Nullable Charset charset, Consumer<String> notes) {
    this.in = in;
    this.name = name;
    this.notes = notes;
    this.decoder = charset == null ? null : charset.newDecoder();
  }

  /** Creates a reader of UTF-8 that passes stray bytes on, as {@link Utf8} spells them. */
  public static DecodingReader exact(InputStream in, String name) {
    DecodingReader reader = new DecodingReader(in, name, UTF_8, note -> {});
    reader.keepsStrayBytes = true;
    return reader;
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (!started) {
      started = true;
      readMark();
    }
    if (!chars.hasRemaining() && !decodeMore()) {
      return -1;
    }
    int count = Math.min(length, chars.remaining());
    chars.get(target, offset, count);
    return count;
  }

  private void readMark() throws IOException {
    while (!ended && bytes.remaining() < MAX_MARK_BYTES && endOfLastLine() == 0) {
      fill();
    }
    String head = new String(bytes.array(), 0, Math.min(MAX_MARK_BYTES, bytes.limit()), ISO_8859_1);
    if (head.equals("PK\3\4") || head.equals("\320\317\21\340") || head.startsWith("\37\213")) {
      throw new CliException(
          name + " is a workbook or an archive, not text. Save it as CSV or unpack it.");
    }
    for (Mark mark : MARKS) {
      if (head.startsWith(mark.bytes())) {
        bytes.position(mark.bytes().length());
        decoder = Charset.forName(mark.charset()).newDecoder();
        keepsStrayBytes &= decoder.charset().equals(UTF_8);
        return;
      }
    }
    if (decoder == null && head.matches("([^\0]\0){2}|(\0[^\0]){2}")) {
      decoder = (head.charAt(0) == 0 ? UTF_16BE : UTF_16LE).newDecoder();
    }
  }

  private boolean decodeMore() throws IOException {
    chars.clear();
    decodeBuffered();
    while (chars.position() == 0 && !ended) {
      fill();
      decodeBuffered();
    }
    chars.flip();
    for (int i = 0; i < chars.limit(); i++) {
      char next = chars.get(i);
      line += next == '\r' || (next == '\n' && previous != '\r') ? 1 : 0;
      previous = next;
    }
    return chars.hasRemaining();
  }

  private void decodeBuffered() throws IOException {
    if (decoder == null) {
      while (chars.hasRemaining() && bytes.hasRemaining() && bytes.get(bytes.position()) >= 0) {
        chars.put((char) bytes.get());
      }
      if (chars.position() > 0 || !bytes.hasRemaining()) {
        return;
      }
      decoder = guess().newDecoder();
    }
    // What comes before a bad byte is handed out first, so that the line count is right.
    if (decoder.decode(bytes, chars, ended).isError() && chars.position() == 0) {
      byte bad = bytes.get();
      if (!keepsStrayBytes) {
        throw new CliException(
            ("%s, line %s: byte 0x%02X is not valid %s. Mend the line, or name the file's encoding"
                    + " with --encoding.")
                .formatted(name, line, bad, decoder.charset()));
      }
      chars.put(Utf8.strayByte(bad));
    }
  }

  private Charset guess() throws IOException {
    while (!ended
        && bytes.remaining() < bytes.capacity()
        && (endOfLastLine() == 0 || in.available() > 0)) {
      fill();
    }
    int end =
        endOfLastLine() == 0 || bytes.remaining() < bytes.capacity()
            ? bytes.limit()
            : endOfLastLine();
    byte[] sample = Arrays.copyOfRange(bytes.array(), bytes.position(), end);
    Charset charset = EncodingGuess.of(sample).orElseThrow(() -> unclear(sample));
    if (!charset.equals(UTF_8)) {
      notes.accept(
          "Reading %s as %s, in which line %s has %s. If that is wrong, use --encoding."
              .formatted(name, charset, line, excerpt(sample, charset)));
    }
    return charset;
  }

  private CliException unclear(byte[] sample) {
    return new CliException(
        ("%s, line %s: the text is not UTF-8, and its encoding is unclear. It reads %s with"
                + " --encoding windows-1252 and %s with --encoding GBK. Others are windows-1250,"
                + " windows-1251, Shift_JIS, EUC-KR and Big5.")
            .formatted(
                name,
                line,
                excerpt(sample, EncodingGuess.WESTERN),
                excerpt(sample, EncodingGuess.CHINESE)));
  }

  private static String excerpt(byte[] sample, Charset charset) {
    return Display.quote(new String(sample, charset).lines().findFirst().orElse(""));
  }

  /** Returns the index after the last line end that is buffered and unread, or 0 for none. */
  private int endOfLastLine() {
    for (int i = bytes.limit(); i > bytes.position(); i--) {
      if (bytes.get(i - 1) == '\n' || bytes.get(i - 1) == '\r') {
        return i;
      }
    }
    return 0;
  }

  private void fill() throws IOException {
    bytes.compact();
    int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
    ended = count < 0;
    bytes.position(bytes.position() + Math.max(0, count)).flip();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
