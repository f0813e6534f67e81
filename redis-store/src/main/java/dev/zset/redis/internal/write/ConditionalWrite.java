package dev.zset.redis.internal.write;

import dev.zset.redis.internal.read.RedisView;
import dev.zset.redis.internal.routing.Pipeline;
import dev.zset.redis.internal.routing.Request;
import dev.zset.redis.internal.socket.Resp;
import dev.zset.redis.internal.socket.ServerFeatures.Feature;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreException.Kind;
import dev.zset.store.internal.StoreView;
import dev.zset.store.internal.text.Text;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Commands that run as one step, if what they rest on has not changed.
 *
 * <p>A whole key is guarded by WATCH, and single members by a script. Each stands in for the other
 * where the server refuses it: a script compares a digest of the key, and members are read again
 * under a WATCH that lasts only from then to the EXEC.
 */
public final class ConditionalWrite implements AutoCloseable {
  /** How an attempt ended. Unless it is {@code APPLIED}, nothing was written. */
  public enum Result {
    APPLIED,
    /** Something that the write rests on changed, or its slot moved. */
    RACED,
    /** The socket that held the WATCH is gone. */
    LOST
  }

  private final Pipeline pipeline;
  private final byte[] firstKey;
  private final Set<ByteString> watched = new HashSet<>();
  private final Map<ByteString, byte[]> digests = new HashMap<>();
  private @Nullable Watch watch;
  private List<?> replies = List.of();

  public ConditionalWrite(Pipeline pipeline, byte[] firstKey) {
    this.pipeline = pipeline;
    this.firstKey = firstKey;
  }

  public byte[] firstKey() {
    return firstKey;
  }

  /** Tells whether a key is sure to be on the same server as the first. */
  public boolean canCover(byte[] key) {
    return pipeline.features().isProxy()
        ? Arrays.equals(key, firstKey)
        : pipeline.slotOf(key) == pipeline.slotOf(firstKey);
  }

  /** Fails now if the server allows neither way of guarding a write. */
  public void requireSupport(Cancellation cancellation) {
    if (!WriteScript.isAllowed(pipeline, firstKey, cancellation)
        && !pipeline.features().isConfirmed(Feature.WATCH)) {
      if (!tryWatch(firstKey, cancellation)) {
        throw unguarded();
      }
      close();
    }
  }

  public boolean isWatching(byte[] key) {
    return watched.contains(new ByteString(key)) || digests.containsKey(new ByteString(key));
  }

  public int keysWatched() {
    return watched.size() + digests.size();
  }

  /** Makes any change to a key from now on a conflict, if the server has WATCH. */
  boolean tryWatch(byte[] key, Cancellation cancellation) {
    if (isWatching(key)) {
      return true;
    }
    if (watch != null) {
      watch.add(key, cancellation);
    } else {
      watch = Watch.start(pipeline, key, cancellation);
    }
    return watch != null && watched.add(new ByteString(key));
  }

  /** Makes any change to a key from now on a conflict. */
  public void watch(byte[] key, Cancellation cancellation) {
    if (tryWatch(key, cancellation)) {
      return;
    }
    if (!WriteScript.isAllowed(pipeline, key, cancellation)) {
      throw unguarded();
    }
    byte[] digest = WriteScript.digest(pipeline, key, cancellation);
    if (digest == null) {
      checkType(key, cancellation);
      throw new StoreException(
          Kind.LIMIT,
          "This write depends on all of '"
              + Text.decode(key)
              + "'. The server refuses WATCH or MULTI, without which that works for at most "
              + WriteScript.MAX_DIGESTED_MEMBERS
              + " members");
    }
    digests.put(new ByteString(key), digest);
  }

  /** Runs commands that each have one key, a sorted set's, as their first argument. */
  public Result apply(
      List<Precondition> preconditions,
      List<List<byte[]>> commands,
      RetryBudget retries,
      Cancellation cancellation) {
    Set<ByteString> keys = new LinkedHashSet<>(digests.keySet());
    commands.forEach(command -> keys.add(new ByteString(command.get(1))));
    preconditions.forEach(each -> keys.add(new ByteString(each.key())));
    boolean unconditional =
        digests.isEmpty() && preconditions.isEmpty() && failAsOne(keys, commands);
    if (watched.containsAll(keys) || unconditional) {
      return hold(preconditions, cancellation) ? send(commands, cancellation) : Result.RACED;
    }
    if (WriteScript.canHold(preconditions, commands)
        && WriteScript.isAllowed(pipeline, firstKey, cancellation)) {
      // Each key was read once for its digest, and is read again to compare.
      digests.values().forEach(digest -> retries.charge(2 * WriteScript.bytesDigested(digest)));
      return sendScript(WriteScript.command(keys, digests, preconditions, commands), cancellation);
    }
    boolean mayRepeat = watch == null;
    while (true) {
      watchAll(keys, cancellation);
      if (!hold(preconditions, cancellation)) {
        return Result.RACED;
      }
      Result result = send(commands, cancellation);
      if (result == Result.APPLIED || !mayRepeat || !retries.allowsAnother()) {
        return result;
      }
      close();
    }
  }

  /** Returns the replies to the commands that were applied. */
  List<?> replies() {
    return replies;
  }

  /** EXEC does not roll back, so a key that has become another type must fail every command. */
  private boolean failAsOne(Set<ByteString> keys, List<List<byte[]>> commands) {
    return keys.size() == 1
        && commands.stream().allMatch(command -> command.get(0)[0] == 'Z')
        && (commands.size() == 1 || pipeline.features().has(Feature.MULTI));
  }

  private void watchAll(Set<ByteString> keys, Cancellation cancellation) {
    for (ByteString key : keys) {
      if (!digests.isEmpty() || !tryWatch(key.bytes(), cancellation)) {
        throw unguarded();
      }
      checkType(key.bytes(), cancellation);
    }
  }

  private void checkType(byte[] key, Cancellation cancellation) {
    pipeline.read(key, List.of(Resp.words("ZCARD", key)), cancellation);
  }

  private boolean hold(List<Precondition> preconditions, Cancellation cancellation) {
    StoreView server = new RedisView(pipeline, cancellation);
    for (List<Precondition> ofKey :
        preconditions.stream()
            .collect(Collectors.groupingBy(each -> new ByteString(each.key())))
            .values()) {
      List<byte[]> members = ofKey.stream().map(Precondition::member).toList();
      Iterator<@Nullable Entry> found =
          server.lookUp(ofKey.get(0).key(), members, false).iterator();
      if (!ofKey.stream().allMatch(each -> each.holdsFor(found.next()))) {
        return false;
      }
    }
    return true;
  }

  private Result sendScript(List<byte[]> eval, Cancellation cancellation) {
    Result result = send(List.of(eval), cancellation);
    if (result != Result.APPLIED) {
      return result;
    }
    if (Resp.isNil(replies.get(0))) {
      return Result.RACED;
    }
    replies = Resp.list(replies.get(0));
    return Result.APPLIED;
  }

  private Result send(List<List<byte[]>> commands, Cancellation cancellation) {
    int slot = pipeline.slotOf(firstKey);
    if (watch == null) {
      replies =
          commands.isEmpty()
              ? List.of()
              : pipeline.run(Request.write(slot, commands), cancellation).replies();
      return Result.APPLIED;
    }
    Request request = Request.exec(slot, commands);
    Result result = watch.exec(request, cancellation);
    replies = result == Result.APPLIED ? request.replies() : List.of();
    return result;
  }

  private StoreException unguarded() {
    boolean scripts = pipeline.features().has(Feature.EVAL);
    pipeline
        .features()
        .refuseOnProxy(
            scripts
                ? "make a write atomic that is too large for a script"
                : "make this write atomic without EVAL");
    return new StoreException(
        Kind.PERMISSION,
        "This write needs WATCH, MULTI and EXEC to be atomic, since "
            + (scripts ? "it is too large for a script" : "EVAL is refused or switched off")
            + ". The server refuses them; grant the user +@transaction");
  }

  @Override
  public void close() {
    if (watch != null) {
      watch.close();
    }
    watch = null;
    watched.clear();
  }
}
