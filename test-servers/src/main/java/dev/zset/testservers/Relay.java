package dev.zset.testservers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Stands between clients and a plain-text server, to record what they send and to make the network
 * fail at a chosen command.
 */
public final class Relay implements AutoCloseable {
  private volatile RedisServer server;
  private final ServerSocket listener;
  private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
  private final List<String> commands = Collections.synchronizedList(new ArrayList<>());
  private final AtomicInteger roundTrips = new AtomicInteger();
  private final Map<String, Runnable> hooks = new ConcurrentHashMap<>();
  private final Set<String> repliesToLose = ConcurrentHashMap.newKeySet();
  private volatile boolean frozen;

  /** Starts one on a free loopback port. */
  public Relay(RedisServer server) {
    this.server = server;
    try {
      listener = new ServerSocket(0, 50, RedisServer.loopback());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    spawn(this::acceptAll, listener);
  }

  /** Returns the port to connect to. */
  public int port() {
    return listener.getLocalPort();
  }

  /** Returns a URL that reaches the server through this relay. */
  public String jdbcUrl() {
    return "jdbc:zset:redis://" + RedisServer.HOST + ":" + port();
  }

  /** Returns the commands since the last {@link #reset}, each with spaces between its words. */
  public List<String> commands() {
    return List.copyOf(commands);
  }

  /** Returns how often, since the last reset, a client sent more after it had been answered. */
  public int roundTrips() {
    return roundTrips.get();
  }

  /** Forgets what was recorded. */
  public void reset() {
    commands.clear();
    roundTrips.set(0);
  }

  /** Runs an action once, just before the next command of this name reaches the server. */
  public void before(String command, Runnable action) {
    hooks.put(command, action);
  }

  /** Lets the next command of this name run, and cuts its connection instead of replying. */
  public void loseReplyTo(String command) {
    repliesToLose.add(command);
  }

  /** Holds back, or lets through again, all that clients send, as a hung server would. */
  public void setFrozen(boolean frozen) {
    this.frozen = frozen;
  }

  /** Leads new connections to another server, as a changed DNS record would. */
  public void pointAt(RedisServer other) {
    server = other;
  }

  /** Closes the clients' connections, as a server does when they have been idle too long. */
  public void hangUp() {
    for (Socket socket : sockets) {
      try {
        socket.shutdownOutput(); // Unlike close, this takes effect while another thread reads.
      } catch (IOException ignored) {
        // It has ended already.
      }
      closeQuietly(socket);
    }
  }

  @Override
  public void close() {
    closeQuietly(listener);
    hangUp();
    frozen = false;
  }

  private void acceptAll() throws IOException {
    while (!listener.isClosed()) {
      Session session = new Session(listener.accept());
      spawn(session::run, session);
    }
  }

  private interface Job {
    void run() throws IOException;
  }

  private static void spawn(Job job, AutoCloseable resource) {
    Runnable task =
        () -> {
          try {
            job.run();
          } catch (IOException ignored) {
            // One side hung up, which the other learns when the resource closes.
          } finally {
            closeQuietly(resource);
          }
        };
    Thread thread = new Thread(task, "relay");
    thread.setDaemon(true);
    thread.start();
  }

  private static void closeQuietly(AutoCloseable resource) {
    try {
      resource.close();
    } catch (Exception ignored) {
      // It is being discarded.
    }
  }

  private final class Session implements AutoCloseable {
    private final Socket client;
    private final Socket upstream = new Socket();
    private final ByteArrayOutputStream unsent = new ByteArrayOutputStream();
    private volatile boolean answered = true;
    private volatile boolean doomed;

    Session(Socket client) {
      this.client = client;
      sockets.add(client);
    }

    void run() throws IOException {
      upstream.connect(new InetSocketAddress(RedisServer.loopback(), server.port()));
      upstream.setTcpNoDelay(true);
      client.setTcpNoDelay(true);
      spawn(this::forwardReplies, this);
      InputStream in = new BufferedInputStream(client.getInputStream());
      while (!client.isClosed()) {
        take(in, RedisClient.readLine(in));
        if (in.available() == 0) {
          flush();
        }
      }
    }

    private void take(InputStream in, String header) throws IOException {
      Await.until("the relay thaws", () -> !frozen);
      if (answered) {
        answered = false;
        roundTrips.incrementAndGet();
      }
      StringBuilder wire = new StringBuilder(header + "\r\n");
      List<String> words = new ArrayList<>();
      for (int left = Integer.parseInt(header.substring(1)); left > 0; left--) {
        String length = RedisClient.readLine(in);
        String word = new String(in.readNBytes(Integer.parseInt(length.substring(1))), ISO_8859_1);
        RedisClient.readLine(in);
        words.add(word);
        wire.append(length).append("\r\n").append(word).append("\r\n");
      }
      commands.add(String.join(" ", words));
      Runnable hook = hooks.remove(words.get(0));
      if (hook != null) {
        if (unsent.size() > 0) {
          flush();
          Await.until("the earlier commands have run", () -> answered);
        }
        hook.run();
      }
      if (repliesToLose.remove(words.get(0))) {
        doomed = true;
      }
      unsent.writeBytes(wire.toString().getBytes(ISO_8859_1));
    }

    private void flush() throws IOException {
      unsent.writeTo(upstream.getOutputStream());
      unsent.reset();
    }

    private void forwardReplies() throws IOException {
      byte[] buffer = new byte[16_384];
      InputStream in = upstream.getInputStream();
      for (int count = in.read(buffer); count > 0 && !doomed; count = in.read(buffer)) {
        answered = true;
        client.getOutputStream().write(buffer, 0, count);
      }
    }

    @Override
    public void close() {
      closeQuietly(client);
      closeQuietly(upstream);
      sockets.remove(client);
    }
  }
}
