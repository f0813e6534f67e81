package dev.zset.sql.internal.codec;

import dev.zset.sql.internal.api.Codec;
import dev.zset.store.internal.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decodes stored bytes, and finds the bytes that a text may be stored as.
 *
 * <p>A name, which is a member, field or key, decodes only if it is among the {@link #spellings} of
 * its text. So a look-up by those spellings finds exactly the rows that a scan would.
 */
public final class Codecs {
  private Codecs() {}

  /** Decodes a value, or returns it as it is. */
  public static String decodeValue(Codec codec, byte[] stored) {
    String decoded = tryDecode(codec, stored);
    return decoded != null ? decoded : Text.decode(stored);
  }

  /** Decodes a name, or returns it as it is. */
  public static String decodeName(Codec codec, byte[] stored) {
    String decoded = tryDecode(codec, stored);
    return decoded != null
            && encodings(codec, decoded).anyMatch(bytes -> Arrays.equals(bytes, stored))
        ? decoded
        : Text.decode(stored);
  }

  /** Returns every name that shows as this text, the most usual first. */
  public static List<byte[]> spellings(Codec codec, String text) {
    byte[] plain = Text.encode(text);
    if (codec == Codec.NONE) {
      return List.of(plain);
    }
    Stream<byte[]> undecoded =
        decodeName(codec, plain).equals(text) ? Stream.of(plain) : Stream.empty();
    return Stream.concat(encodings(codec, text), undecoded).toList();
  }

  private static @Nullable String tryDecode(Codec codec, byte[] stored) {
    return switch (codec) {
      case NONE -> null;
      case JAVA -> JavaSerialization.decode(stored);
      case JSON -> JsonStrings.decode(stored);
    };
  }

  private static Stream<byte[]> encodings(Codec codec, String text) {
    return codec == Codec.JAVA ? JavaSerialization.encodings(text) : JsonStrings.encodings(text);
  }
}
