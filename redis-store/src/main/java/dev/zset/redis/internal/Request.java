package dev.zset.redis.internal;

import static dev.zset.redis.internal.Resp.words;
import static java.util.Objects.requireNonNull;

import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreException.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Commands for one slot that run as one step, and what came of them.
 *
 * <p>Several commands go inside MULTI and EXEC. Where the server refuses that, reads go bare, and
 * all but the last are sent again after it. If both copies agree, the last command very likely saw
 * the same set; so callers put the bulky command last.
 */
final class Request {
  private static final List<byte[]> MULTI = words("MULTI");
  private static final List<byte[]> EXEC = words("EXEC");
  private static final List<byte[]> ASKING = words("ASKING");

  private final int slot;
  private final List<List<byte[]>> commands;
  private final boolean write;
  private boolean framed;
  private Links.Lane lane = Links.Lane.MAIN;
  private @Nullable Consumer<Link> waiter;

  private @Nullable Address redirect;
  private boolean asking;
  private @Nullable Link link;

  private List<?> replies = List.of();
  private @Nullable ServerError refusal;
  private @Nullable StoreException failure;
  private boolean raced;

  private Request(int slot, List<List<byte[]>> commands, boolean write) {
    this.slot = slot;
    this.commands = commands;
    this.write = write;
    framed = commands.size() > 1;
  }

  /** Creates a request that may be sent any number of times. */
  static Request read(int slot, List<List<byte[]>> commands) {
    return new Request(slot, commands, false);
  }

  /** Creates a request that is sent again only if the server said that it did not run it. */
  static Request write(int slot, List<List<byte[]>> commands) {
    return new Request(slot, commands, true);
  }

  static Request of(boolean write, int slot, List<byte[]> command) {
    return new Request(slot, List.of(command), write);
  }

  static Request watch(int slot, byte[] key) {
    Request request = read(slot, List.of(words("WATCH", key)));
    request.lane = Links.Lane.WATCH;
    return request;
  }

  /** Creates a write that goes inside MULTI and EXEC even if it is one command. */
  static Request exec(int slot, List<List<byte[]>> commands) {
    Request request = write(slot, commands);
    request.framed = true;
    return request;
  }

  /** Sets what waits for a blocking command's reply to begin, in place of the socket timeout. */
  void setWaiter(Consumer<Link> waiter) {
    this.waiter = waiter;
  }

  int slot() {
    return slot;
  }

  boolean isWrite() {
    return write;
  }

  Links.Lane lane() {
    return lane;
  }

  /** Returns the server that the next attempt must go to, or null to follow the slot. */
  @Nullable Address redirect() {
    return redirect;
  }

  void redirect(@Nullable Address target, boolean asking) {
    this.redirect = target;
    this.asking = asking;
  }

  boolean isAsking() {
    return asking;
  }

  /** Returns the link of the last attempt. */
  Link link() {
    return requireNonNull(link);
  }

  /** Sends a read without MULTI from now on, and tells whether that is a change. */
  boolean dropFrame() {
    boolean dropped = framed && !write;
    framed &= write;
    return dropped;
  }

  /** Tells whether this is a write that the link's user cannot make atomic. */
  boolean lacksMultiOn(Link link) {
    return write && framed && !link.mayUseMulti();
  }

  void send(Link link) {
    this.link = link;
    refusal = null;
    failure = null;
    raced = false;
    if (!link.mayUseMulti()) {
      dropFrame();
    }
    if (framed) {
      sendOne(link, MULTI);
      commands.forEach(link::send);
      link.send(EXEC);
    } else {
      for (int i = 0; i < bareCount(); i++) {
        sendOne(link, commands.get(i % commands.size()));
      }
    }
  }

  void receive(Link link) {
    if (waiter != null) {
      waiter.accept(link);
    }
    if (framed) {
      receiveFramed(link);
    } else {
      receiveBare(link);
    }
  }

  private int bareCount() {
    return 2 * commands.size() - 1;
  }

  private void sendOne(Link link, List<byte[]> command) {
    if (asking) {
      link.send(ASKING);
    }
    link.send(command);
  }

  private Object receiveOne(Link link) {
    if (asking) {
      link.receive();
    }
    return note(link.receive());
  }

  private Object note(Object reply) {
    if (refusal == null && reply instanceof ServerError error) {
      refusal = error;
    }
    return reply;
  }

  private void receiveBare(Link link) {
    List<Object> received = new ArrayList<>(commands.size());
    for (int i = 0; i < bareCount(); i++) {
      Object reply = receiveOne(link);
      if (i < commands.size()) {
        received.add(reply);
      } else {
        raced |= !same(reply, received.get(i - commands.size()));
      }
    }
    replies = received;
  }

  private void receiveFramed(Link link) {
    boolean opened = !(receiveOne(link) instanceof ServerError);
    boolean ranBare = false;
    for (int i = 0; i < commands.size(); i++) {
      ranBare |= !(note(link.receive()) instanceof ServerError) && !opened;
    }
    Object result = note(link.receive());
    if (!opened) {
      link.setMayUseMulti(false);
    }
    if (ranBare && write) {
      fail(
          new StoreException(
              Kind.OUTCOME_UNKNOWN,
              "The server refused MULTI and ran the write's commands one by one: "
                  + requireNonNull(refusal).text()));
    } else if (result instanceof List<?> results) {
      replies = results;
    } else {
      raced = refusal == null;
    }
  }

  private static boolean same(Object left, Object right) {
    if (left instanceof List<?> lefts && right instanceof List<?> rights) {
      return Arrays.deepEquals(lefts.toArray(), rights.toArray());
    }
    return Objects.deepEquals(left, right);
  }

  /** Returns the error with which the server declined the last attempt, or null. */
  @Nullable ServerError refusal() {
    return refusal;
  }

  /** Tells whether a writer came between: it spoilt a WATCH, or changed what bare reads saw. */
  boolean raced() {
    return raced;
  }

  void fail(StoreException failure) {
    this.failure = failure;
    refusal = null;
    raced = false;
  }

  @Nullable StoreException failure() {
    return failure;
  }

  /** Throws the request's failure or its first error reply, if it has one. */
  void check() {
    if (failure != null) {
      throw failure;
    }
    if (refusal != null) {
      throw refusal.toException();
    }
    for (Object reply : replies) {
      if (reply instanceof ServerError error) {
        throw error.toException();
      }
    }
  }

  /** Returns a reply for each command, or throws as {@link #check} does. */
  List<?> replies() {
    check();
    return replies;
  }

  Object reply() {
    return replies().get(0);
  }
}
