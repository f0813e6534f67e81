package dev.zset.store.internal.geo;

/** A position in degrees, on the sphere that Redis takes the Earth to be. */
public record GeoPoint(double longitude, double latitude) {
  public static final double EARTH_RADIUS_METRES = 6372797.560856;
  public static final double MAX_LONGITUDE = 180;

  /** Where the Web Mercator map ends, and with it a geo index. */
  public static final double MAX_LATITUDE = 85.05112878;

  /** Returns the middle of the cell that a score names, as GEOPOS does. */
  public static GeoPoint ofScore(double score) {
    // Redis converts any score to an unsigned integer. These are the results on x86-64.
    long bits =
        score >= 0x1p64
            ? 0
            : score >= 0x1p63 ? (long) (score - 0x1p63) ^ Long.MIN_VALUE : (long) score;
    return GeoCell.ofBits(bits, GeoCell.FINEST).middle();
  }

  public boolean fitsAnIndex() {
    return Math.abs(longitude) <= MAX_LONGITUDE && Math.abs(latitude) <= MAX_LATITUDE;
  }

  public double score() {
    return GeoCell.containing(this, GeoCell.FINEST).firstScore();
  }

  /** Returns the great-circle distance, by the haversine formula. */
  public double metresTo(GeoPoint other) {
    double from = Math.toRadians(latitude);
    double to = Math.toRadians(other.latitude);
    double across = Math.sin((Math.toRadians(other.longitude) - Math.toRadians(longitude)) / 2);
    if (across == 0) {
      return EARTH_RADIUS_METRES * Math.abs(to - from);
    }
    double along = Math.sin((to - from) / 2);
    double haversine = along * along + Math.cos(from) * Math.cos(to) * across * across;
    return 2 * EARTH_RADIUS_METRES * Math.asin(Math.sqrt(Math.min(1, haversine)));
  }
}
