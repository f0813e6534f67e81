package dev.zset.redis.internal.read;

import dev.zset.redis.internal.routing.Pipeline;
import dev.zset.redis.internal.routing.Request;
import dev.zset.redis.internal.socket.Resp;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.Scan;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Neighbouring scans whose first pages share a round trip. A group is fetched when one of its
 * cursors is first used, so a long list of scans never has all its pages in memory.
 */
final class CursorGroup {
  private static final int MAX_SCANS = 256;
  private static final int MAX_ENTRIES = 32_768;

  private final Pipeline pipeline;
  private final Cancellation cancellation;
  private final List<Member> members = new ArrayList<>();

  private CursorGroup(Pipeline pipeline, Cancellation cancellation) {
    this.pipeline = pipeline;
    this.cancellation = cancellation;
  }

  static List<EntryCursor> open(Pipeline pipeline, List<Scan> scans, Cancellation cancellation) {
    List<EntryCursor> cursors = new ArrayList<>(scans.size());
    for (List<Scan> neighbours : Resp.chunks(scans, MAX_SCANS)) {
      CursorGroup group = new CursorGroup(pipeline, cancellation);
      for (Scan scan : neighbours) {
        group.members.add(group.new Member(new PagedCursor(pipeline, scan, cancellation)));
      }
      boolean first = cursors.isEmpty();
      cursors.addAll(group.members);
      if (first) {
        group.fetch();
      }
    }
    return cursors;
  }

  private void fetch() {
    List<Request> requests = new ArrayList<>();
    for (Member member : members) {
      member.firstStep = member.cursor.firstStep(MAX_ENTRIES / members.size());
      if (member.firstStep != null) {
        requests.add(member.firstStep.request());
      }
    }
    members.clear();
    pipeline.run(requests, cancellation);
  }

  private final class Member implements EntryCursor {
    private final PagedCursor cursor;
    private PagedCursor.@Nullable Step firstStep;

    Member(PagedCursor cursor) {
      this.cursor = cursor;
    }

    @Override
    public boolean next() {
      if (!members.isEmpty()) {
        fetch();
      }
      if (firstStep != null) {
        firstStep.reader().accept(firstStep.request().replies());
        firstStep = null;
      }
      return cursor.next();
    }

    @Override
    public byte[] member() {
      return cursor.member();
    }

    @Override
    public double score() {
      return cursor.score();
    }

    @Override
    public long rank() {
      return cursor.rank();
    }

    @Override
    public long reverseRank() {
      return cursor.reverseRank();
    }
  }
}
