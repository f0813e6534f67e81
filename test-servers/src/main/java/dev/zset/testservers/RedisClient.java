package dev.zset.testservers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * A bare client for setting servers up and looking at them. It shares no code with the product, so
 * that it can serve as a witness.
 */
public final class RedisClient implements AutoCloseable {
  private static final int MEMBERS_PER_ZADD = 10_000;

  private final Socket socket;
  private final InputStream in;
  private final OutputStream out;

  RedisClient(Socket socket) throws IOException {
    this.socket = socket;
    socket.setTcpNoDelay(true);
    socket.setSoTimeout((int) Await.BOUND.toMillis());
    in = new BufferedInputStream(socket.getInputStream());
    out = new BufferedOutputStream(socket.getOutputStream());
  }

  /** Runs a command and returns its reply as text, with a line for each item of a list. */
  public String call(String... command) {
    return String.join("\n", list(List.of(command)));
  }

  /**
   * Runs a command and returns the items of its reply, with nested lists flattened and nil as
   * {@code (nil)}. An error reply is thrown as an {@link IllegalStateException} with its text.
   */
  public List<String> list(List<String> command) {
    send(command);
    try {
      List<String> items = new ArrayList<>();
      readInto(items);
      return items;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void send(List<String> command) {
    try {
      out.write(("*" + command.size() + "\r\n").getBytes(UTF_8));
      for (String argument : command) {
        int length = argument.getBytes(UTF_8).length;
        out.write(("$" + length + "\r\n" + argument + "\r\n").getBytes(UTF_8));
      }
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Adds the members {@code m0000000}, {@code m0000001} and so on, with scores by their number. */
  public void fill(String key, int count, IntToDoubleFunction score) {
    List<String> command = new ArrayList<>();
    for (int from = 0; from < count; from += MEMBERS_PER_ZADD) {
      command.addAll(List.of("ZADD", key));
      for (int i = from; i < Math.min(count, from + MEMBERS_PER_ZADD); i++) {
        command.add(Double.toString(score.applyAsDouble(i)));
        command.add(member(i));
      }
      list(command);
      command.clear();
    }
  }

  /** Returns the name that {@link #fill} gives a member. Names sort as their numbers do. */
  public static String member(int number) {
    return "m" + Integer.toString(10_000_000 + number).substring(1);
  }

  private void readInto(List<String> items) throws IOException {
    String line = readLine(in);
    String rest = line.substring(1);
    char type = line.charAt(0);
    if (type == '-') {
      throw new IllegalStateException(rest);
    } else if (type == '+' || type == ':') {
      items.add(rest);
    } else if (rest.equals("-1")) {
      items.add("(nil)");
    } else if (type == '$') {
      items.add(new String(in.readNBytes(Integer.parseInt(rest)), UTF_8));
      readLine(in);
    } else {
      for (int left = Integer.parseInt(rest); left > 0; left--) {
        readInto(items);
      }
    }
  }

  static String readLine(InputStream in) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = in.read(); next != '\n'; next = in.read()) {
      if (next < 0) {
        throw new EOFException("The connection was closed");
      }
      line.append((char) next);
    }
    return line.substring(0, line.length() - 1);
  }

  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
