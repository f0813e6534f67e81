package dev.zset.store.internal;

import dev.zset.store.internal.command.Command;
import dev.zset.store.internal.text.Text;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A read of one value: HGET, GET, SISMEMBER, ZSCORE, ZRANK, ZREVRANK, HLEN, SCARD or TYPE.
 *
 * @param element the field or member; null for a command that takes only a key
 */
@SuppressWarnings("ArrayRecordComponent") // Compared by content.
public record Probe(Command command, byte[] key, byte @Nullable [] element) {
  public List<byte[]> words() {
    byte[] name = Text.encode(command.name());
    return element == null ? List.of(name, key) : List.of(name, key, element);
  }

  /** Returns the type of key that the command reads, as TYPE names it. */
  public String keyType() {
    return switch (command) {
      case HGET, HLEN -> "hash";
      case SISMEMBER, SCARD -> "set";
      case GET -> "string";
      default -> "zset";
    };
  }

  public Probe onKey(byte[] other) {
    return new Probe(command, other, element);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Probe probe
        && command == probe.command
        && Arrays.equals(key, probe.key)
        && Arrays.equals(element, probe.element);
  }

  @Override
  public int hashCode() {
    return (command.hashCode() * 31 + Arrays.hashCode(key)) * 524_287 + Arrays.hashCode(element);
  }
}
