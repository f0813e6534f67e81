package dev.zset.redis.internal.socket;

import dev.zset.redis.internal.config.Address;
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
public final class RedisSocket implements AutoCloseable {
  private final Address address;
  private final Transport transport;
  private final RespStream stream;
  private WaitPolicy waitPolicy;
  private ServerInfo serverInfo = ServerInfo.NONE;
  private boolean mayUseMulti;
  private boolean provisional;

  RedisSocket(Address address, Transport transport, Socket socket, WaitPolicy waitPolicy)
      throws IOException {
    this.address = address;
    this.transport = transport;
    this.stream = new RespStream(socket);
    this.waitPolicy = waitPolicy;
  }

  /** Returns the server's address as it is announced, before any mapping. */
  public Address address() {
    return address;
  }

  public ServerInfo serverInfo() {
    return serverInfo;
  }

  void setServerInfo(ServerInfo serverInfo) {
    this.serverInfo = serverInfo;
  }

  public boolean mayUseMulti() {
    return mayUseMulti;
  }

  public void setMayUseMulti(boolean mayUseMulti) {
    this.mayUseMulti = mayUseMulti;
  }

  /**
   * Tells whether the server was too busy to show what it allows, so that this must not be kept.
   */
  boolean isProvisional() {
    return provisional;
  }

  void markProvisional() {
    provisional = true;
  }

  /** Starts an exchange, whose waits the given policy bounds. */
  public void begin(WaitPolicy waitPolicy) {
    this.waitPolicy = waitPolicy;
    transport.setWaitPolicy(waitPolicy);
  }

  /** Tells whether the last exchange failed because we stopped waiting. */
  public boolean timedOut() {
    return waitPolicy.isExhausted();
  }

  public void send(List<byte[]> command) {
    try {
      stream.write(command);
    } catch (IOException e) {
      throw lost(e);
    }
  }

  public void flush() {
    try {
      stream.flush();
    } catch (IOException e) {
      throw lost(e);
    }
  }

  /** Reads one reply. An error reply is returned, not thrown. */
  public Object receive() {
    try {
      return stream.read();
    } catch (IOException e) {
      throw lost(e);
    } catch (RuntimeException | OutOfMemoryError e) {
      close();
      throw e;
    }
  }

  public Object call(List<byte[]> command) {
    send(command);
    flush();
    return receive();
  }

  /** Tells whether the socket is open and nothing unasked, such as a hang-up, has arrived on it. */
  public boolean isQuiet() {
    try {
      return isOpen() && !stream.hasBufferedInput() && !transport.hasInput();
    } catch (IOException closed) {
      return false;
    }
  }

  /** Waits a few milliseconds, and tells whether a reply has begun to arrive. */
  public boolean awaitReplyBriefly() {
    try {
      return stream.hasBufferedInput() || transport.awaitInputBriefly();
    } catch (IOException e) {
      throw lost(e);
    }
  }

  /** Returns about how many bytes its commands and replies have taken so far. */
  public long traffic() {
    return stream.traffic();
  }

  public boolean isOpen() {
    return transport.isOpen();
  }

  @Override
  public void close() {
    transport.close();
  }

  private StoreException lost(IOException cause) {
    close();
    StoreException stop = waitPolicy.stop();
    return stop != null
        ? stop
        : new StoreException(
            Kind.CONNECTION_LOST,
            "Lost the connection to Redis at " + address + ": " + describe(cause),
            cause);
  }

  public static String describe(Throwable failure) {
    return Objects.requireNonNullElse(failure.getMessage(), failure.getClass().getSimpleName());
  }
}
