package dev.zset.redis.internal.socket;

import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreException.Kind;
import dev.zset.store.internal.text.Text;
import java.io.EOFException;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import redis.clients.jedis.exceptions.JedisConnectionException;
import redis.clients.jedis.util.RedisInputStream;
import redis.clients.jedis.util.RedisOutputStream;

/**
 * RESP2 over Jedis's streams. Jedis's own reply parser is not used: it does not tell a status from
 * a string, and it allocates whatever a reply announces.
 */
final class RespStream {
  /** The most heap that one reply may take. */
  private static final long MAX_REPLY_BYTES = Runtime.getRuntime().maxMemory() / 4;

  private static final int BYTES_PER_ITEM = 48;
  private static final int MAX_DEPTH = 64;

  private final RedisInputStream in;
  private final RedisOutputStream out;
  private long budget;
  private long traffic;

  RespStream(Socket socket) throws IOException {
    in = new RedisInputStream(socket.getInputStream());
    out = new RedisOutputStream(socket.getOutputStream());
  }

  void write(List<byte[]> command) throws IOException {
    out.write((byte) '*');
    out.writeIntCrLf(command.size());
    for (byte[] word : command) {
      out.write((byte) '$');
      out.writeIntCrLf(word.length);
      out.write(word);
      traffic += word.length;
      out.writeCrLf();
    }
  }

  void flush() throws IOException {
    out.flush();
  }

  long traffic() {
    return traffic;
  }

  boolean hasBufferedInput() throws IOException {
    return in.available() > 0;
  }

  /** Reads one reply, in the form that {@link Resp} describes. */
  Object read() throws IOException {
    budget = MAX_REPLY_BYTES;
    try {
      return readValue(0);
    } catch (JedisConnectionException e) {
      throw e.getCause() instanceof IOException cause
          ? cause
          : new EOFException("the server closed the connection");
    }
  }

  private Object readValue(int depth) throws IOException {
    return switch (in.readByte()) {
      case '$' -> readBulk(in.readLongCrLf());
      case '*' -> readList(in.readLongCrLf(), depth);
      case ':' -> in.readLongCrLf();
      case '+' -> Text.decode(in.readLineBytes());
      case '-' -> new ServerError(Text.decode(in.readLineBytes()));
      default -> throw new ProtocolException("the server does not speak Redis's protocol");
    };
  }

  private Object readBulk(long length) throws IOException {
    if (length < 0) {
      return Resp.NIL;
    }
    byte[] bytes = new byte[spend(length, 1)];
    for (int done = 0; done < bytes.length; ) {
      done += in.read(bytes, done, bytes.length - done);
    }
    in.readByte();
    in.readByte();
    return bytes;
  }

  private Object readList(long size, int depth) throws IOException {
    if (size < 0) {
      return Resp.NIL;
    }
    if (depth == MAX_DEPTH) {
      throw new StoreException(
          Kind.LIMIT, "The reply nests more than " + MAX_DEPTH + " lists. The command has run");
    }
    List<Object> items = new ArrayList<>(spend(size, BYTES_PER_ITEM));
    while (items.size() < size) {
      items.add(readValue(depth + 1));
    }
    return items;
  }

  private int spend(long count, int bytesEach) {
    if (count >= Integer.MAX_VALUE / 2 || count * bytesEach > budget) {
      throw new StoreException(
          Kind.LIMIT,
          "The reply needs more than "
              + (MAX_REPLY_BYTES >> 20)
              + " MB, a quarter of the JVM's heap. The command has run; ask for less at a time");
    }
    budget -= count * bytesEach;
    traffic += count * bytesEach;
    return (int) count;
  }
}
