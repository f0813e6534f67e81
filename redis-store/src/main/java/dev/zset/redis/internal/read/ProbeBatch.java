package dev.zset.redis.internal.read;

import static java.util.Objects.requireNonNull;

import dev.zset.redis.internal.routing.Pipeline;
import dev.zset.redis.internal.routing.Request;
import dev.zset.redis.internal.socket.Resp;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Outcome;
import dev.zset.store.internal.Probe;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.command.Command;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Pipelines probes, whatever slots their keys have. The fields of one hash share an HMGET. */
final class ProbeBatch {
  private static final int PROBES_PER_ROUND_TRIP = 4096;

  private ProbeBatch() {}

  static List<Outcome<Reply>> run(
      Pipeline pipeline, List<Probe> probes, Cancellation cancellation) {
    List<Outcome<Reply>> replies = new ArrayList<>(probes.size());
    for (List<Probe> window : Resp.chunks(probes, PROBES_PER_ROUND_TRIP)) {
      replies.addAll(runWindow(pipeline, window, cancellation));
    }
    return replies;
  }

  private static List<Outcome<Reply>> runWindow(
      Pipeline pipeline, List<Probe> probes, Cancellation cancellation) {
    Map<Probe, List<Probe>> groups = new LinkedHashMap<>();
    for (Probe probe : probes) {
      Probe group =
          probe.command() == Command.HGET ? new Probe(Command.HMGET, probe.key(), null) : probe;
      groups.computeIfAbsent(group, unused -> new ArrayList<>(1)).add(probe);
    }
    List<Request> requests = new ArrayList<>(groups.size());
    groups.forEach(
        (group, members) -> {
          List<byte[]> words = new ArrayList<>(group.words());
          if (group.command() == Command.HMGET) {
            members.forEach(probe -> words.add(requireNonNull(probe.element())));
          }
          requests.add(Request.read(pipeline.slotOf(group.key()), List.of(words)));
        });
    pipeline.run(requests, cancellation);

    Map<Probe, Outcome<Reply>> replies = new HashMap<>();
    Iterator<Request> answered = requests.iterator();
    for (List<Probe> members : groups.values()) {
      Request request = answered.next();
      if (request.failure() != null) {
        request.check(); // The connection failed or the statement was stopped, which ends them all.
      }
      for (int i = 0; i < members.size(); i++) {
        int position = i;
        replies.put(members.get(i), Outcome.of(() -> replyAt(request, position)));
      }
    }
    return probes.stream().map(probe -> requireNonNull(replies.get(probe))).toList();
  }

  private static Reply replyAt(Request request, int position) {
    Object reply = request.reply();
    return Resp.toReply(reply instanceof List<?> values ? values.get(position) : reply);
  }
}
