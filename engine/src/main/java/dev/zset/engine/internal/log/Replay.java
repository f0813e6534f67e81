package dev.zset.engine.internal.log;

import dev.zset.engine.internal.data.Effects;
import java.io.IOException;

/**
 * Applies a log's whole commits. A first pass finds where they end, so that the second can apply
 * them in place, and never has half a commit to hold or to undo.
 */
final class Replay {
  private Replay() {}

  /**
   * Returns the end of the last whole commit. What lies past it, up to the size, is a torn tail.
   */
  static Position run(LogFile log, Position from, long size, Effects target) throws IOException {
    Position end = findEnd(log, from, size);
    FrameReader frames = new FrameReader(log, from, end.offset());
    EffectDecoder decoder = new EffectDecoder(frames, log.header().version());
    try {
      while (frames.remaining() > 0) {
        decoder.readCommit(target);
      }
    } catch (IllegalArgumentException e) {
      throw BadLogException.damage(log.path(), frames.position().previous(), Failures.reason(e));
    }
    return frames.position();
  }

  private static Position findEnd(LogFile log, Position from, long size) throws IOException {
    FrameReader frames = new FrameReader(log, from, size);
    Position end = from;
    for (FrameHeader frame = frames.tryNext(); frame != null; frame = frames.tryNext()) {
      if (frame.last()) {
        end = frames.position();
      }
    }
    long fault = frames.position().offset();
    if (end.offset() < log.header().baseEnd()) {
      throw BadLogException.damage(log.path(), fault, "bad or missing frame in the snapshot");
    }
    if (!TornWrites.isTorn(log, fault, size)) {
      throw BadLogException.damage(log.path(), fault, "bad frame, with intact ones after it");
    }
    return end;
  }
}
