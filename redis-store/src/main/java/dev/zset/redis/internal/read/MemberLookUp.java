package dev.zset.redis.internal.read;

import static dev.zset.redis.internal.socket.Resp.words;

import dev.zset.redis.internal.routing.Pipeline;
import dev.zset.redis.internal.routing.Request;
import dev.zset.redis.internal.socket.Resp;
import dev.zset.redis.internal.socket.ServerError;
import dev.zset.redis.internal.socket.ServerFeatures.Feature;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Entry;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds members by name, in bounded steps. A member's score and rank come from one moment. */
final class MemberLookUp {
  private static final int MEMBERS_PER_ZMSCORE = 1000;

  private final Pipeline pipeline;
  private final byte[] key;
  private final boolean withRanks;
  private final boolean withZmscore;

  private MemberLookUp(Pipeline pipeline, byte[] key, boolean withRanks) {
    this.pipeline = pipeline;
    this.key = key;
    this.withRanks = withRanks;
    withZmscore = pipeline.features().has(Feature.ZMSCORE);
  }

  static List<@Nullable Entry> run(
      Pipeline pipeline,
      byte[] key,
      List<byte[]> members,
      boolean withRanks,
      Cancellation cancellation) {
    return new MemberLookUp(pipeline, key, withRanks).find(members, cancellation);
  }

  private List<@Nullable Entry> find(List<byte[]> members, Cancellation cancellation) {
    List<@Nullable Entry> entries = new ArrayList<>(members.size());
    List<List<byte[]>> steps =
        Resp.chunks(members, withRanks ? RedisView.COMMANDS_PER_STEP : MEMBERS_PER_ZMSCORE);
    for (List<List<byte[]>> window : Resp.chunks(steps, RedisView.STEPS_PER_ROUND_TRIP)) {
      List<Request> requests = window.stream().map(this::request).toList();
      pipeline.run(requests, cancellation);
      if (withZmscore && refusesZmscore(requests.get(0).refusal())) {
        return run(pipeline, key, members, withRanks, cancellation);
      }
      for (int i = 0; i < window.size(); i++) {
        readEntries(window.get(i), requests.get(i).replies(), entries);
      }
    }
    return entries;
  }

  private boolean refusesZmscore(@Nullable ServerError refusal) {
    return refusal != null
        && refusal.text().toUpperCase(Locale.ROOT).contains("ZMSCORE")
        && pipeline.features().noteIfMissing(Feature.ZMSCORE, refusal);
  }

  private Request request(List<byte[]> members) {
    List<List<byte[]>> commands = new ArrayList<>();
    if (withRanks) {
      commands.add(words("ZCARD", key));
      members.forEach(member -> commands.add(words("ZRANK", key, member)));
    }
    if (withZmscore) {
      List<byte[]> scores = words("ZMSCORE", key);
      scores.addAll(members);
      commands.add(scores);
    } else {
      members.forEach(member -> commands.add(words("ZSCORE", key, member)));
    }
    int slot = pipeline.slotOf(key);
    return withRanks ? Request.read(slot, commands) : Request.independentReads(slot, commands);
  }

  private void readEntries(List<byte[]> members, List<?> replies, List<@Nullable Entry> entries) {
    int size = replies.size();
    List<?> scores =
        withZmscore
            ? Resp.list(replies.get(size - 1))
            : replies.subList(size - members.size(), size);
    for (int i = 0; i < members.size(); i++) {
      Object score = scores.get(i);
      if (Resp.isNil(score)) {
        entries.add(null);
      } else if (!withRanks) {
        entries.add(new Entry(members.get(i), Resp.score(score), Entry.UNRANKED, Entry.UNRANKED));
      } else if (replies.get(i + 1) instanceof Long rank) {
        long reverseRank = Resp.integer(replies.get(0)) - 1 - rank;
        entries.add(new Entry(members.get(i), Resp.score(score), rank, reverseRank));
      } else {
        entries.add(null); // Without MULTI, it was added between the two commands.
      }
    }
  }
}
