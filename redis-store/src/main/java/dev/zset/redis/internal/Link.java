package dev.zset.redis.internal;

import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreException.Kind;
import java.io.IOException;
import java.net.Socket;
import java.util.List;
import java.util.Objects;

/**
 * One socket to one server. A failure to send or receive closes it for good, since later replies
 * could no longer be matched to their commands.
 */
final class Link implements AutoCloseable {
  private final Address address;
  private final Transport transport;
  private final RespStream stream;
  private Patience patience;
  private Greeting greeting = Greeting.NONE;
  private boolean mayUseMulti;

  Link(Address address, Transport transport, Socket socket, Patience patience) throws IOException {
    this.address = address;
    this.transport = transport;
    this.stream = new RespStream(socket);
    this.patience = patience;
  }

  /** Returns the server's address as it is announced, before any mapping. */
  Address address() {
    return address;
  }

  Greeting greeting() {
    return greeting;
  }

  void setGreeting(Greeting greeting) {
    this.greeting = greeting;
  }

  boolean mayUseMulti() {
    return mayUseMulti;
  }

  void setMayUseMulti(boolean mayUseMulti) {
    this.mayUseMulti = mayUseMulti;
  }

  /** Starts an exchange, whose waits the given patience bounds. */
  void begin(Patience patience) {
    this.patience = patience;
    transport.setPatience(patience);
  }

  /** Tells whether the last exchange failed because we stopped waiting. */
  boolean timedOut() {
    return patience.isExhausted();
  }

  void send(List<byte[]> command) {
    try {
      stream.write(command);
    } catch (IOException e) {
      throw lost(e);
    }
  }

  void flush() {
    try {
      stream.flush();
    } catch (IOException e) {
      throw lost(e);
    }
  }

  /** Reads one reply. An error reply is returned, not thrown. */
  Object receive() {
    try {
      return stream.read();
    } catch (IOException e) {
      throw lost(e);
    } catch (RuntimeException | OutOfMemoryError e) {
      close();
      throw e;
    }
  }

  Object call(List<byte[]> command) {
    send(command);
    flush();
    return receive();
  }

  /** Tells whether the link is open and nothing unasked, such as a hang-up, has arrived on it. */
  boolean isQuiet() {
    try {
      return isOpen() && !stream.hasBufferedInput() && !transport.hasInput();
    } catch (IOException closed) {
      return false;
    }
  }

  /** Waits a few milliseconds, and tells whether a reply has begun to arrive. */
  boolean awaitReplyBriefly() {
    try {
      return stream.hasBufferedInput() || transport.awaitInputBriefly();
    } catch (IOException e) {
      throw lost(e);
    }
  }

  boolean isOpen() {
    return transport.isOpen();
  }

  @Override
  public void close() {
    transport.close();
  }

  private StoreException lost(IOException cause) {
    close();
    StoreException stop = patience.stop();
    return stop != null
        ? stop
        : new StoreException(
            Kind.CONNECTION_LOST,
            "Lost the connection to Redis at " + address + ": " + describe(cause),
            cause);
  }

  static String describe(Throwable failure) {
    return Objects.requireNonNullElse(failure.getMessage(), failure.getClass().getSimpleName());
  }
}
