package dev.zset.store.internal.geo;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A cell of the grid that has 2^level columns and rows. Its number interleaves the bits of both, so
 * the positions within a cell have neighbouring scores (a Z-order curve).
 *
 * <p>A position on the map's very east or north edge falls in the first cell beyond it.
 */
public record GeoCell(long column, long row, int level) {
  /** The level whose cell numbers are the scores. */
  public static final int FINEST = 26;

  public static GeoCell containing(GeoPoint point, int level) {
    return containing(point, level, GeoPoint.MAX_LATITUDE);
  }

  /** Finds the cell on a map that ends at another latitude. */
  public static GeoCell containing(GeoPoint point, int level, double maxLatitude) {
    return new GeoCell(
        indexOf(point.longitude(), GeoPoint.MAX_LONGITUDE, level),
        indexOf(point.latitude(), maxLatitude, level),
        level);
  }

  private static long indexOf(double degrees, double max, int level) {
    return (long) Math.scalb((degrees + max) / (2 * max), level);
  }

  /** Tells whether a score lies in a cell that GEOADD can give. */
  public static boolean isPosition(double score) {
    return score >= 0 && ofBits((long) score, FINEST).touchesTheMap();
  }

  boolean touchesTheMap() {
    return column <= 1L << level && row <= 1L << level;
  }

  static GeoCell ofBits(long bits, int level) {
    return new GeoCell(evenBits(bits >>> 1), evenBits(bits), level);
  }

  public long bits() {
    long bits = 0;
    for (int i = 0; i < Integer.SIZE; i++) {
      bits |= (column >> i & 1) << (2 * i + 1) | (row >> i & 1) << (2 * i);
    }
    return bits;
  }

  /** Packs every other bit together, doubling the width of the packed groups at each step. */
  private static long evenBits(long bits) {
    long packed = bits & 0x5555555555555555L;
    packed = (packed | packed >>> 1) & 0x3333333333333333L;
    packed = (packed | packed >>> 2) & 0x0F0F0F0F0F0F0F0FL;
    packed = (packed | packed >>> 4) & 0x00FF00FF00FF00FFL;
    packed = (packed | packed >>> 8) & 0x0000FFFF0000FFFFL;
    return (packed | packed >>> 16) & 0xFFFFFFFFL;
  }

  public double firstScore() {
    return Math.scalb((double) bits(), 2 * (FINEST - level));
  }

  /** Returns the first score after this cell's. */
  public double endScore() {
    return Math.scalb((double) (bits() + 1), 2 * (FINEST - level));
  }

  public double west() {
    return edge(column, GeoPoint.MAX_LONGITUDE);
  }

  public double east() {
    return edge(column + 1, GeoPoint.MAX_LONGITUDE);
  }

  public double south() {
    return edge(row, GeoPoint.MAX_LATITUDE);
  }

  public double north() {
    return edge(row + 1, GeoPoint.MAX_LATITUDE);
  }

  /** Redis counts edges in 32 bits. That shows only for scores that are no positions. */
  private double edge(long index, double max) {
    return -max + Math.scalb((double) (index & 0xFFFFFFFFL), -level) * (2 * max);
  }

  GeoPoint middle() {
    return new GeoPoint(
        Math.min((west() + east()) / 2, GeoPoint.MAX_LONGITUDE),
        Math.min((south() + north()) / 2, GeoPoint.MAX_LATITUDE));
  }

  /** Returns a neighbour. The grid wraps around in both directions. */
  public GeoCell moved(int eastwards, int northwards) {
    long mask = (1L << level) - 1;
    return new GeoCell(
        eastwards == 0 ? column : (column + eastwards) & mask,
        northwards == 0 ? row : (row + northwards) & mask,
        level);
  }

  /** Returns the four cells within this one, in the order of their scores. */
  public List<GeoCell> quarters() {
    return IntStream.range(0, 4)
        .mapToObj(i -> new GeoCell(2 * column + i / 2, 2 * row + i % 2, level + 1))
        .toList();
  }
}
