package dev.zset.engine.internal.exec;

import dev.zset.store.internal.geo.GeoCell;
import dev.zset.store.internal.geo.GeoPoint;
import java.util.ArrayList;
import java.util.List;

/**
 * The circle or box of a search, by the metres that it reaches from its centre.
 *
 * <p>It is searched as Redis searches it: in the centre's cell and its eight neighbours, on a grid
 * about as coarse as the area. So unsorted replies have Redis's order, and the same members.
 */
record GeoArea(GeoPoint centre, boolean circle, double halfWidth, double halfHeight) {
  private static final double HALF_EQUATOR_METRES = 20037726.37;

  /** Steps east and north, in the order in which the cells are read. */
  private static final int[][] NEIGHBOURS = {
    {0, 0}, {0, 1}, {0, -1}, {1, 0}, {-1, 0}, {1, 1}, {-1, 1}, {1, -1}, {-1, -1}
  };

  boolean contains(GeoPoint point) {
    if (circle) {
      return centre.metresTo(point) <= halfWidth;
    }
    GeoPoint corner = new GeoPoint(centre.longitude(), point.latitude());
    return corner.metresTo(centre) <= halfHeight && point.metresTo(corner) <= halfWidth;
  }

  List<GeoCell> cells() {
    double latitudes = degreesOf(halfHeight / GeoPoint.EARTH_RADIUS_METRES);
    double south = centre.latitude() - latitudes;
    double north = centre.latitude() + latitudes;
    double widest = Math.toRadians(centre.latitude() < 0 ? south : north);
    double longitudes = degreesOf(halfWidth / GeoPoint.EARTH_RADIUS_METRES / Math.cos(widest));
    double west = centre.longitude() - longitudes;
    double east = centre.longitude() + longitudes;

    GeoCell middle = GeoCell.containing(centre, level());
    if (middle.level() > 1
        && (middle.moved(0, 1).north() < north
            || middle.moved(0, -1).south() > south
            || middle.moved(1, 0).east() < east
            || middle.moved(-1, 0).west() > west)) {
      middle = GeoCell.containing(centre, middle.level() - 1);
    }
    List<GeoCell> cells = new ArrayList<>();
    for (int[] step : NEIGHBOURS) {
      boolean outOfReach =
          (step[1] < 0 && middle.south() < south)
              || (step[1] > 0 && middle.north() > north)
              || (step[0] < 0 && middle.west() < west)
              || (step[0] > 0 && middle.east() > east);
      GeoCell cell = middle.moved(step[0], step[1]);
      if ((middle.level() == 1 || !outOfReach) && !cells.contains(cell)) {
        cells.add(cell);
      }
    }
    return cells;
  }

  private static double degreesOf(double radians) {
    return radians / Math.toRadians(1);
  }

  /** Cells narrow towards the poles, so coarser ones are taken there. */
  private int level() {
    double reach = circle ? halfWidth : Math.sqrt(halfWidth * halfWidth + halfHeight * halfHeight);
    if (reach == 0) {
      return GeoCell.FINEST;
    }
    int level = -1;
    for (; reach < HALF_EQUATOR_METRES; reach *= 2) {
      level++;
    }
    double latitude = Math.abs(centre.latitude());
    level -= latitude > 80 ? 2 : latitude > 66 ? 1 : 0;
    return Math.max(1, Math.min(GeoCell.FINEST, level));
  }
}
