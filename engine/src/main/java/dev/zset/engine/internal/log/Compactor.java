package dev.zset.engine.internal.log;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/**
 * Replaces a log that has outgrown its live data by a snapshot. One thread at a time runs it.
 *
 * <p>Writers go on while the snapshot is written. Their commits are then copied behind it in
 * rounds, and only the last, short round holds them up.
 *
 * <p>A DEL frees much and logs little, so the log's growth does not tell when it is time. The live
 * data is measured instead: when the log has grown by a fair part, and otherwise after any commit,
 * but seldom enough to take a hundredth of a core.
 */
final class Compactor {
  private static final int REST_FACTOR = 100;
  private static final int MAX_ROUNDS = 8;
  private static final int SHORT_COPY_BYTES = 256 << 10;

  private final LogDirectory directory;
  private final Appender appender;
  private final LogSizes sizes;
  private final PendingWarnings warnings;
  private volatile long urgentSize;
  private long checkedTicket;
  private long restEnds = System.nanoTime();

  Compactor(LogDirectory directory, Appender appender, LogSizes sizes, PendingWarnings warnings) {
    this.directory = directory;
    this.appender = appender;
    this.sizes = sizes;
    this.warnings = warnings;
    urgentSize = sizes.slackBytes();
  }

  /** Tells whether a log has grown enough to be checked at once. Any thread may ask. */
  boolean isUrgent(LogHead head) {
    return head.size() > urgentSize;
  }

  void checkIfDue() {
    if (isUrgent(appender.head()) || System.nanoTime() - restEnds >= 0) {
      check();
    }
  }

  /** Compacts if that is worth it. A failure leaves the old log in use, and a warning. */
  void check() {
    LogHead head = appender.head();
    if (head.ticket() == checkedTicket || head.size() <= sizes.slackBytes()) {
      return;
    }
    checkedTicket = head.ticket();
    long start = System.nanoTime();
    long checkedSize = head.size();
    try {
      if (snapshotFits(head, (head.size() - sizes.slackBytes()) / 2)) {
        compact(head);
        checkedSize = appender.head().size();
        start = System.nanoTime();
      }
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      warnings.add("Could not compact " + head.log().path() + ": " + Failures.reason(e));
    }
    urgentSize = checkedSize + Math.max(checkedSize / 4, sizes.slackBytes());
    long now = System.nanoTime();
    restEnds = now + (now - start) * REST_FACTOR;
  }

  private static boolean snapshotFits(LogHead head, long bytes) {
    try {
      EffectEncoder.writeSnapshot(head.contents(), new Allowance(bytes));
      return true;
    } catch (IOException spent) {
      return false;
    }
  }

  private void compact(LogHead start) throws IOException {
    long number = start.log().number();
    try (LogFile old = directory.openToRead(number);
        NewLog next = new NewLog(directory, number + 1, sizes)) {
      EffectEncoder.writeSnapshot(start.contents(), next.base());
      Position copied = catchUp(old, start.end(), next);
      appender.switchTo(
          next,
          end -> {
            copy(old, copied, end, next);
            return next.finishBase();
          });
    }
    directory.deleteAllBut(number + 1);
  }

  /** Replaces a closed log by a snapshot, without reading it. */
  void rewrite(LogHead head) throws IOException {
    long number = head.log().number() + 1;
    try (NewLog next = new NewLog(directory, number, sizes)) {
      EffectEncoder.writeSnapshot(head.contents(), next.base());
      next.publish(next.finishBase()).close();
    }
    directory.deleteAllBut(number);
  }

  private Position catchUp(LogFile old, Position from, NewLog next) throws IOException {
    Position copied = from;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      Position end = appender.head().end();
      copy(old, copied, end, next);
      copied = end;
      next.sync();
      if (appender.head().size() - copied.offset() < SHORT_COPY_BYTES) {
        break;
      }
    }
    return copied;
  }

  /** Each commit names its key anew, so commits laid end to end are one valid commit. */
  private static void copy(LogFile old, Position from, Position to, NewLog next)
      throws IOException {
    FrameReader frames = new FrameReader(old, from, to.offset());
    while (frames.remaining() > 0) {
      frames.next();
      ByteBuffer payload = frames.payload();
      next.base()
          .write(payload.array(), payload.arrayOffset() + payload.position(), payload.remaining());
    }
  }

  /** Keeps nothing, and throws once it has been given more than so many bytes. */
  private static final class Allowance extends OutputStream {
    private long left;

    Allowance(long bytes) {
      left = bytes;
    }

    @Override
    public void write(int value) throws IOException {
      spend(1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      spend(length);
    }

    private void spend(int bytes) throws IOException {
      left -= bytes;
      if (left < 0) {
        throw new IOException("The allowance is spent");
      }
    }
  }
}
