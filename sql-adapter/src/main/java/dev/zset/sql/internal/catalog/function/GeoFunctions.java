package dev.zset.sql.internal.catalog.function;

import static dev.zset.sql.internal.catalog.function.FunctionDefinition.define;
import static dev.zset.sql.internal.catalog.function.ValueType.DOUBLE;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.store.internal.geo.GeoCell;
import dev.zset.store.internal.geo.GeoCircle;
import dev.zset.store.internal.geo.GeoPoint;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.calcite.sql.SqlOperator;
import org.jspecify.annotations.Nullable;

/** The functions that read a geo index's scores. They give NULL for a score that is no position. */
public final class GeoFunctions {
  public static final String DISTANCE = "GEO_DISTANCE";

  /** For the planner: gives the spans that hold every position within some metres of a point. */
  public static final SqlOperator COVER =
      new ScalarOperator(
          define(
                  "GEO_COVER(longitude, latitude, metres)",
                  "The ranges of scores that cover a circle")
              .of(
                  List.of(DOUBLE, DOUBLE, DOUBLE),
                  ValueType.ANY,
                  (call, arguments) ->
                      Strict.inRun(
                          arguments,
                          (run, values) ->
                              new GeoCircle(
                                      centre((Double) values[0], (Double) values[1]),
                                      (Double) values[2])
                                  .cover())));

  private GeoFunctions() {}

  static List<FunctionDefinition> rows() {
    return List.of(
        define("GEO_LONGITUDE(score)", "Degrees east, as GEOPOS gives them")
            .of(DOUBLE, DOUBLE, score -> ofPosition(score, GeoPoint::longitude))
            .nulls(Overload.Nulls.POSSIBLE),
        define("GEO_LATITUDE(score)", "Degrees north, as GEOPOS gives them")
            .of(DOUBLE, DOUBLE, score -> ofPosition(score, GeoPoint::latitude))
            .nulls(Overload.Nulls.POSSIBLE),
        define(
                DISTANCE + "(score, longitude, latitude)",
                "Metres to a point, as GEOSEARCH measures them")
            .of(
                DOUBLE,
                DOUBLE,
                DOUBLE,
                DOUBLE,
                (score, longitude, latitude) ->
                    ofPosition(score, centre(longitude, latitude)::metresTo))
            .nulls(Overload.Nulls.POSSIBLE));
  }

  private static @Nullable Double ofPosition(double score, ToDoubleFunction<GeoPoint> measure) {
    return GeoCell.isPosition(score) ? measure.applyAsDouble(GeoPoint.ofScore(score)) : null;
  }

  private static GeoPoint centre(double longitude, double latitude) {
    if (!(Math.abs(longitude) <= 180 && Math.abs(latitude) <= 90)) {
      throw new SqlFailure(
          SqlState.BAD_ARGUMENT,
          "There is no place at longitude "
              + longitude
              + ", latitude "
              + latitude
              + "; the longitude comes first");
    }
    return new GeoPoint(longitude, latitude);
  }
}
