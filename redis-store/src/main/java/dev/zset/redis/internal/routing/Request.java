package dev.zset.redis.internal.routing;

import static dev.zset.redis.internal.socket.Resp.words;
import static java.util.Objects.requireNonNull;

import dev.zset.redis.internal.config.Address;
import dev.zset.redis.internal.socket.RedisSocket;
import dev.zset.redis.internal.socket.ServerError;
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
public final class Request {
  private static final List<byte[]> MULTI = words("MULTI");
  private static final List<byte[]> EXEC = words("EXEC");
  private static final List<byte[]> ASKING = words("ASKING");

  private final int slot;
  private final List<List<byte[]>> commands;
  private final boolean write;
  private boolean framed;
  private boolean watch;
  private boolean repeated;
  private @Nullable Consumer<RedisSocket> waiter;

  private @Nullable Address redirect;
  private boolean asking;
  private @Nullable RedisSocket socket;

  private List<?> replies = List.of();
  private @Nullable ServerError refusal;
  private @Nullable StoreException failure;
  private boolean raced;

  private Request(int slot, List<List<byte[]>> commands, boolean write) {
    this.slot = slot;
    this.commands = commands;
    this.write = write;
    framed = commands.size() > 1;
    repeated = framed;
  }

  /** Creates a request that may be sent any number of times. */
  public static Request read(int slot, List<List<byte[]>> commands) {
    return new Request(slot, commands, false);
  }

  /** Creates a read whose commands need not see the same moment. */
  public static Request independentReads(int slot, List<List<byte[]>> commands) {
    Request request = read(slot, commands);
    request.framed = false;
    request.repeated = false;
    return request;
  }

  /** Creates a request that is sent again only if the server said that it did not run it. */
  public static Request write(int slot, List<List<byte[]>> commands) {
    return new Request(slot, commands, true);
  }

  public static Request of(boolean write, int slot, List<byte[]> command) {
    return new Request(slot, List.of(command), write);
  }

  public static Request watch(int slot, byte[] key) {
    Request request = read(slot, List.of(words("WATCH", key)));
    request.watch = true;
    return request;
  }

  /** Creates a write that goes inside MULTI and EXEC even if it is one command. */
  public static Request exec(int slot, List<List<byte[]>> commands) {
    Request request = write(slot, commands);
    request.framed = true;
    return request;
  }

  /** Sets what waits for a blocking command's reply to begin, in place of the socket timeout. */
  public void setWaiter(Consumer<RedisSocket> waiter) {
    this.waiter = waiter;
  }

  int slot() {
    return slot;
  }

  boolean isWrite() {
    return write;
  }

  boolean isWatch() {
    return watch;
  }

  /** Returns the server that the next attempt must go to, or null to follow the slot. */
  @Nullable Address redirect() {
    return redirect;
  }

  public void redirect(@Nullable Address target, boolean asking) {
    this.redirect = target;
    this.asking = asking;
  }

  public boolean isAsking() {
    return asking;
  }

  /** Returns the socket of the last attempt. */
  public RedisSocket socket() {
    return requireNonNull(socket);
  }

  /** Sends a read without MULTI from now on, and tells whether that is a change. */
  boolean dropFrame() {
    boolean dropped = framed && !write;
    framed &= write;
    return dropped;
  }

  /** Tells whether this is a write that the socket's user cannot make atomic. */
  boolean lacksMultiOn(RedisSocket socket) {
    return write && framed && !socket.mayUseMulti();
  }

  void send(RedisSocket socket) {
    this.socket = socket;
    refusal = null;
    failure = null;
    raced = false;
    if (!socket.mayUseMulti()) {
      dropFrame();
    }
    if (framed) {
      sendOne(socket, MULTI);
      commands.forEach(socket::send);
      socket.send(EXEC);
    } else {
      for (int i = 0; i < bareCount(); i++) {
        sendOne(socket, commands.get(i % commands.size()));
      }
    }
  }

  void receive(RedisSocket socket) {
    if (waiter != null) {
      waiter.accept(socket);
    }
    if (framed) {
      receiveFramed(socket);
    } else {
      receiveBare(socket);
    }
  }

  private int bareCount() {
    return repeated ? 2 * commands.size() - 1 : commands.size();
  }

  private void sendOne(RedisSocket socket, List<byte[]> command) {
    if (asking) {
      socket.send(ASKING);
    }
    socket.send(command);
  }

  private Object receiveOne(RedisSocket socket) {
    if (asking) {
      socket.receive();
    }
    return note(socket.receive());
  }

  private Object note(Object reply) {
    if (refusal == null && reply instanceof ServerError error) {
      refusal = error;
    }
    return reply;
  }

  private void receiveBare(RedisSocket socket) {
    List<Object> received = new ArrayList<>(commands.size());
    for (int i = 0; i < bareCount(); i++) {
      Object reply = receiveOne(socket);
      if (i < commands.size()) {
        received.add(reply);
      } else {
        raced |= !same(reply, received.get(i - commands.size()));
      }
    }
    replies = received;
  }

  private void receiveFramed(RedisSocket socket) {
    Object opening = receiveOne(socket);
    boolean opened = !(opening instanceof ServerError);
    boolean ranBare = false;
    for (int i = 0; i < commands.size(); i++) {
      ranBare |= !(note(socket.receive()) instanceof ServerError) && !opened;
    }
    Object result = note(socket.receive());
    if (opening instanceof ServerError error && error.refusesCommand()) {
      socket.setMayUseMulti(false);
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
  public @Nullable ServerError refusal() {
    return refusal;
  }

  /** Tells whether a writer came between: it spoilt a WATCH, or changed what bare reads saw. */
  public boolean raced() {
    return raced;
  }

  void fail(StoreException failure) {
    this.failure = failure;
    refusal = null;
    raced = false;
  }

  public @Nullable StoreException failure() {
    return failure;
  }

  /** Throws the request's failure or its first error reply, if it has one. */
  public void check() {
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
  public List<?> replies() {
    check();
    return replies;
  }

  public Object reply() {
    return replies().get(0);
  }
}
