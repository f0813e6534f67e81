package dev.zset.engine.internal.exec;

import dev.zset.engine.internal.data.Entries;
import dev.zset.engine.internal.data.RankCursor;
import dev.zset.engine.internal.data.ZSet;
import dev.zset.store.internal.Cut;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.command.Command;
import dev.zset.store.internal.geo.GeoCell;
import dev.zset.store.internal.geo.GeoPoint;
import dev.zset.store.internal.text.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** GEOSEARCH and GEOSEARCHSTORE. */
final class GeoSearch {
  @SuppressWarnings("ArrayRecordComponent") // Members are never compared through a record.
  private record Match(byte[] member, double score, double metres) {}

  private static final Comparator<Match> NEAREST_FIRST = Comparator.comparingDouble(Match::metres);

  private final Arguments args;
  private final ZSet set;
  private final boolean store;
  private GeoPoint centre = new GeoPoint(0, 0);
  private boolean fromMember;
  private boolean fromPoint;
  private boolean byRadius;
  private boolean byBox;
  private double halfWidth;
  private double halfHeight;
  private double unit;
  private @Nullable Comparator<Match> order;
  private long count;
  private boolean any;
  private boolean withDistance;
  private boolean withHash;
  private boolean withCoordinates;
  private boolean storeDistance;

  private GeoSearch(Arguments args, Workspace workspace) {
    this.args = args;
    store = args.command() == Command.GEOSEARCHSTORE;
    set = workspace.zset(args.get(store ? 2 : 1));
  }

  static Reply run(Arguments args, Workspace workspace) {
    GeoSearch search = new GeoSearch(args, workspace);
    for (int at = search.store ? 3 : 2; at < args.size(); ) {
      at += search.readFlag(at) ? 1 : search.readOption(at);
    }
    search.check();
    List<Match> matches = search.find(workspace);
    return search.store
        ? search.store(matches, workspace)
        : new Reply.Array(matches.stream().map(search::describe).toList());
  }

  private boolean readFlag(int at) {
    if (args.is(at, "WITHDIST")) {
      withDistance = true;
    } else if (args.is(at, "WITHHASH")) {
      withHash = true;
    } else if (args.is(at, "WITHCOORD")) {
      withCoordinates = true;
    } else if (args.is(at, "ANY")) {
      any = true;
    } else if (args.is(at, "ASC")) {
      order = NEAREST_FIRST;
    } else if (args.is(at, "DESC")) {
      order = NEAREST_FIRST.reversed();
    } else if (store && args.is(at, "STOREDIST")) {
      storeDistance = true;
    } else {
      return false;
    }
    return true;
  }

  /** Reads an option that has values, and returns the number of its words. */
  private int readOption(int at) {
    if (args.is(at, "COUNT", 1)) {
      count = args.integer(at + 1);
      if (count <= 0) {
        throw RedisErrors.badValue("COUNT must be > 0");
      }
      return 2;
    } else if (args.is(at, "FROMMEMBER", 1) && !fromPoint) {
      fromMember = true;
      double score = set.score(args.get(at + 1));
      if (Double.isNaN(score) && set.size() > 0) {
        throw RedisErrors.badValue("could not decode requested zset member");
      }
      centre = GeoPoint.ofScore(score);
      return 2;
    } else if (args.is(at, "FROMLONLAT", 2) && !fromMember) {
      fromPoint = true;
      centre = GeoCommands.point(args, at + 1);
      return 3;
    } else if (args.is(at, "BYRADIUS", 2) && !byBox) {
      byRadius = true;
      halfWidth = args.number(at + 1, "need numeric radius");
      halfHeight = halfWidth;
      readUnit(at + 2, "radius cannot be negative");
      return 3;
    } else if (args.is(at, "BYBOX", 3) && !byRadius) {
      byBox = true;
      halfWidth = args.number(at + 1, "need numeric width") / 2;
      halfHeight = args.number(at + 2, "need numeric height") / 2;
      readUnit(at + 3, "height or width cannot be negative");
      return 4;
    }
    throw RedisErrors.syntax();
  }

  private void readUnit(int at, String ifNegative) {
    if (halfWidth < 0 || halfHeight < 0) {
      throw RedisErrors.badValue(ifNegative);
    }
    unit = GeoCommands.metresPerUnit(args, at);
  }

  private void check() {
    if (store && isDetailed()) {
      throw RedisErrors.syntax(
          "GEOSEARCHSTORE is not compatible with WITHDIST, WITHHASH and WITHCOORD options");
    }
    if (!(fromMember || fromPoint) || !(byRadius || byBox)) {
      String options = fromMember || fromPoint ? "BYRADIUS and BYBOX" : "FROMMEMBER or FROMLONLAT";
      throw RedisErrors.syntax(
          "exactly one of " + options + " can be specified for " + Text.decode(args.get(0)));
    }
    if (any && count == 0) {
      throw RedisErrors.syntax("the ANY argument requires COUNT argument");
    }
  }

  private boolean isDetailed() {
    return withDistance || withHash || withCoordinates;
  }

  private List<Match> find(Workspace workspace) {
    GeoArea area = new GeoArea(centre, byRadius, halfWidth * unit, halfHeight * unit);
    long enough = any ? count : Long.MAX_VALUE;
    List<Match> matches = new ArrayList<>();
    for (GeoCell cell : area.cells()) {
      RankCursor entries =
          set.cursor(
              set.countBelow(Cut.below(cell.firstScore())),
              set.countBelow(Cut.below(cell.endScore())),
              false);
      while (matches.size() < enough && entries.next()) {
        workspace.step();
        GeoPoint point = GeoPoint.ofScore(entries.score());
        if (area.contains(point)) {
          matches.add(new Match(entries.member(), entries.score(), centre.metresTo(point)));
        }
      }
    }
    if (order != null || (count > 0 && !any)) {
      matches.sort(order == null ? NEAREST_FIRST : order);
    }
    return count > 0 && count < matches.size() ? matches.subList(0, (int) count) : matches;
  }

  private Reply describe(Match match) {
    List<Reply> parts = new ArrayList<>(List.of(new Reply.Bulk(match.member())));
    if (withDistance) {
      parts.add(GeoCommands.length(match.metres() / unit));
    }
    if (withHash) {
      parts.add(Replies.integer((long) match.score()));
    }
    if (withCoordinates) {
      parts.add(GeoCommands.coordinates(GeoPoint.ofScore(match.score())));
    }
    return isDetailed() ? new Reply.Array(parts) : parts.get(0);
  }

  private Reply store(List<Match> matches, Workspace workspace) {
    Entries entries = new Entries(matches.size());
    for (Match match : matches) {
      entries.visit(match.member(), storeDistance ? match.metres() / unit : match.score());
    }
    entries.sort();
    workspace.replace(args.get(1), ZSet.ofSorted(entries));
    return Replies.integer(entries.size());
  }
}
