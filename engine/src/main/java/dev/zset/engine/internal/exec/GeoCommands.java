package dev.zset.engine.internal.exec;

import dev.zset.engine.internal.data.ZSet;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.command.Command;
import dev.zset.store.internal.geo.GeoCell;
import dev.zset.store.internal.geo.GeoPoint;
import dev.zset.store.internal.text.Text;
import dev.zset.store.internal.text.Words;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The geo commands, apart from the searches. */
final class GeoCommands {
  private static final String NOT_A_FLOAT = "value is not a valid float";
  private static final String BASE_32 = "0123456789bcdefghjkmnpqrstuvwxyz";

  private GeoCommands() {}

  /** GEOADD is ZADD with positions for scores. */
  static Reply add(Arguments args, Workspace workspace) {
    int first = 2;
    boolean onlyNew = false;
    boolean onlyExisting = false;
    for (;
        first < args.size()
            && (args.is(first, "NX") || args.is(first, "XX") || args.is(first, "CH"));
        first++) {
      onlyNew |= args.is(first, "NX");
      onlyExisting |= args.is(first, "XX");
    }
    if ((args.size() - first) % 3 != 0 || (onlyNew && onlyExisting)) {
      throw RedisErrors.syntax();
    }
    List<byte[]> words = new ArrayList<>(args.slice(0, first));
    for (int at = first; at < args.size(); at += 3) {
      words.add(Words.of((long) point(args, at).score()));
      words.add(args.get(at + 2));
    }
    return AddCommand.run(new Arguments(Command.ZADD, words), workspace);
  }

  /** Reads a longitude and a latitude. */
  static GeoPoint point(Arguments args, int at) {
    GeoPoint point = new GeoPoint(args.number(at, NOT_A_FLOAT), args.number(at + 1, NOT_A_FLOAT));
    if (!point.fitsAnIndex()) {
      throw RedisErrors.badValue(
          "invalid longitude,latitude pair "
              + fixed(point.longitude(), 6)
              + ","
              + fixed(point.latitude(), 6));
    }
    return point;
  }

  static double metresPerUnit(Arguments args, int at) {
    if (args.is(at, "M")) {
      return 1;
    } else if (args.is(at, "KM")) {
      return 1000;
    } else if (args.is(at, "FT")) {
      return 0.3048;
    } else if (args.is(at, "MI")) {
      return 1609.34;
    }
    throw RedisErrors.badValue("unsupported unit provided. please use M, KM, FT, MI");
  }

  static Reply eachPosition(
      Arguments args, Workspace workspace, Function<GeoPoint, Reply> describe) {
    ZSet set = workspace.zset(args.get(1));
    List<Reply> replies = new ArrayList<>();
    for (byte[] member : args.from(2)) {
      workspace.step();
      double score = set.score(member);
      replies.add(Double.isNaN(score) ? Reply.NIL : describe.apply(GeoPoint.ofScore(score)));
    }
    return new Reply.Array(replies);
  }

  static Reply coordinates(GeoPoint point) {
    return Replies.array(degrees(point.longitude()), degrees(point.latitude()));
  }

  private static Reply degrees(double value) {
    return text(new BigDecimal(fixed(value, 17)).stripTrailingZeros().toPlainString());
  }

  /** A standard geohash maps all latitudes. The 52 bits fill ten digits, and the eleventh is 0. */
  static Reply geohash(GeoPoint point) {
    long bits = GeoCell.containing(point, GeoCell.FINEST, 90).bits();
    StringBuilder digits = new StringBuilder();
    for (int shift = 2 * GeoCell.FINEST - 5; shift >= 0; shift -= 5) {
      digits.append(BASE_32.charAt((int) (bits >> shift & 31)));
    }
    return text(digits + "0");
  }

  static Reply distance(Arguments args, Workspace workspace) {
    args.allowAtMost(5);
    double unit = args.size() == 5 ? metresPerUnit(args, 4) : 1;
    ZSet set = workspace.zset(args.get(1));
    double from = set.score(args.get(2));
    double to = set.score(args.get(3));
    return Double.isNaN(from) || Double.isNaN(to)
        ? Reply.NIL
        : length(GeoPoint.ofScore(from).metresTo(GeoPoint.ofScore(to)) / unit);
  }

  static Reply length(double distance) {
    return text(fixed(distance, 4));
  }

  /** Writes a number as C's printf does, which rounds its exact value. */
  private static String fixed(double value, int decimals) {
    String sign = Math.copySign(1, value) < 0 ? "-" : "";
    return sign
        + (Double.isInfinite(value)
            ? "inf"
            : new BigDecimal(Math.abs(value))
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .toPlainString());
  }

  private static Reply text(String text) {
    return new Reply.Bulk(Text.encode(text));
  }
}
