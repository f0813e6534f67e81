package dev.zset.redis.internal.socket;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.CancelledKeyException;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;

/**
 * A TCP connection on which every wait is bounded and can be cancelled, with no helper thread.
 *
 * <p>A plain socket cannot time a write out, nor tell without blocking that the server has hung up.
 * So the channel is non-blocking, and its streams wait on a selector in short slices.
 */
final class Transport implements AutoCloseable {
  private static final long SLICE_MILLIS = 25;

  /** The JDK copies each write into a native buffer of the same size, and keeps that buffer. */
  private static final int MAX_BYTES_PER_WRITE = 64 * 1024;

  private final Selector selector;
  private final SocketChannel channel;
  private final SelectionKey key;
  private WaitPolicy waitPolicy;
  private boolean justWrote;

  Transport(WaitPolicy waitPolicy) throws IOException {
    this.waitPolicy = waitPolicy;
    selector = Selector.open();
    try {
      channel = SocketChannel.open();
    } catch (IOException e) {
      selector.close();
      throw e;
    }
    channel.configureBlocking(false);
    key = channel.register(selector, 0);
  }

  void connect(InetSocketAddress address) throws IOException {
    channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
    channel.setOption(StandardSocketOptions.SO_KEEPALIVE, true);
    channel.connect(address);
    while (!channel.finishConnect()) {
      await(SelectionKey.OP_CONNECT);
    }
  }

  /** Sets what bounds the waits from now on. */
  void setWaitPolicy(WaitPolicy waitPolicy) {
    this.waitPolicy = waitPolicy;
  }

  /** Tells at once whether a read would find bytes, or the end of the stream. */
  boolean hasInput() throws IOException {
    return isReady(SelectionKey.OP_READ, false);
  }

  /** Like {@link #hasInput}, but waits for one slice. */
  boolean awaitInputBriefly() throws IOException {
    return isReady(SelectionKey.OP_READ, true);
  }

  /** Returns this connection in the shape of a socket, which the JDK can layer TLS over. */
  Socket asSocket() {
    return new SocketView();
  }

  boolean isOpen() {
    return channel.isOpen();
  }

  /** Any thread may call this. It ends a wait in progress. */
  @Override
  public void close() {
    try (selector) {
      channel.close();
    } catch (IOException ignored) {
      // The descriptors are released all the same.
    }
  }

  private void await(int operation) throws IOException {
    long start = System.nanoTime();
    while (!isReady(operation, true)) {
      waitPolicy.check(System.nanoTime() - start);
    }
  }

  private boolean isReady(int operation, boolean wait) throws IOException {
    try {
      key.interestOps(operation);
      return (wait ? selector.select(ready -> {}, SLICE_MILLIS) : selector.selectNow(ready -> {}))
          > 0;
    } catch (ClosedSelectorException | CancelledKeyException e) {
      throw new IOException("the connection was closed", e);
    }
  }

  private final class Input extends InputStream {
    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      ByteBuffer buffer = ByteBuffer.wrap(bytes, offset, length);
      // Just after a write the reply is hardly ever there, so trying first would waste a call.
      int count = justWrote ? 0 : channel.read(buffer);
      justWrote = false;
      while (count == 0 && length > 0) {
        await(SelectionKey.OP_READ);
        count = channel.read(buffer);
      }
      return count;
    }
  }

  private final class Output extends OutputStream {
    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      for (int done = 0; done < length; ) {
        int part = Math.min(length - done, MAX_BYTES_PER_WRITE);
        int count = channel.write(ByteBuffer.wrap(bytes, offset + done, part));
        if (count == 0) {
          await(SelectionKey.OP_WRITE);
        }
        done += count;
      }
      justWrote = true;
    }
  }

  private final class SocketView extends Socket {
    @Override
    public InputStream getInputStream() {
      return new Input();
    }

    @Override
    public OutputStream getOutputStream() {
      return new Output();
    }

    @Override
    public boolean isConnected() {
      return true;
    }

    @Override
    public InetAddress getInetAddress() {
      return channel.socket().getInetAddress();
    }

    @Override
    public int getPort() {
      return channel.socket().getPort();
    }

    @Override
    public int getSoLinger() {
      return -1;
    }

    @Override
    public int getSoTimeout() {
      return 0;
    }
  }
}
