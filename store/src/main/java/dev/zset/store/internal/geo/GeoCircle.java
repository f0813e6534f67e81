package dev.zset.store.internal.geo;

import dev.zset.store.internal.Cut;
import dev.zset.store.internal.Span;
import java.util.ArrayList;
import java.util.List;

/** The positions within some metres of a centre. A radius of NaN takes in all. */
public record GeoCircle(GeoPoint centre, double metres) {
  /** More cells fit the circle more closely, but each range costs a command. */
  private static final int MAX_CELLS = 32;

  /** Far above the rounding error of a distance. */
  private static final double MARGIN_METRES = 1;

  /**
   * Returns ranges of scores, in order, that hold the whole circle. They come from splitting the
   * cells that it touches, so the date line and the poles are no special cases.
   */
  public List<Span> cover() {
    List<GeoCell> cells = List.of(new GeoCell(0, 0, -1));
    for (int level = 0; level <= GeoCell.FINEST; level++) {
      List<GeoCell> finer =
          cells.stream().flatMap(cell -> cell.quarters().stream()).filter(this::touches).toList();
      if (finer.size() > MAX_CELLS) {
        break;
      }
      cells = finer;
    }
    List<Span> spans = new ArrayList<>();
    for (GeoCell cell : cells) {
      Cut low = Cut.below(cell.firstScore());
      if (!spans.isEmpty() && spans.get(spans.size() - 1).high().equals(low)) {
        low = spans.remove(spans.size() - 1).low();
      }
      spans.add(new Span(low, Cut.below(cell.endScore())));
    }
    return spans;
  }

  private boolean touches(GeoCell cell) {
    return cell.touchesTheMap() && !(metresTo(cell) > metres + MARGIN_METRES);
  }

  private double metresTo(GeoCell cell) {
    double west = Math.min(cell.west(), GeoPoint.MAX_LONGITUDE);
    double east = Math.min(cell.east(), GeoPoint.MAX_LONGITUDE);
    double south = Math.min(cell.south(), GeoPoint.MAX_LATITUDE);
    double north = Math.min(cell.north(), GeoPoint.MAX_LATITUDE);
    return centre.longitude() >= west && centre.longitude() <= east
        ? metresToMeridian(centre.longitude(), south, north)
        : Math.min(metresToMeridian(west, south, north), metresToMeridian(east, south, north));
  }

  /** Its nearest point is the foot of the perpendicular from the centre, or else an end. */
  private double metresToMeridian(double longitude, double south, double north) {
    double latitude = Math.toRadians(centre.latitude());
    double apart = Math.toRadians(longitude - centre.longitude());
    double foot =
        Math.toDegrees(Math.atan2(Math.sin(latitude), Math.cos(latitude) * Math.cos(apart)));
    return foot >= south && foot <= north
        ? centre.metresTo(new GeoPoint(longitude, foot))
        : Math.min(
            centre.metresTo(new GeoPoint(longitude, south)),
            centre.metresTo(new GeoPoint(longitude, north)));
  }
}
