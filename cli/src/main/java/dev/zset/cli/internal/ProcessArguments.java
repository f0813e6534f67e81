package dev.zset.cli.internal;

import dev.zset.cli.internal.io.Utf8;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Recovers arguments that Java could not decode, as happens to all but ASCII under LANG=C. */
public final class ProcessArguments {
  private static final char REPLACEMENT = 0xFFFD;

  private ProcessArguments() {}

  /** Returns the arguments, read again as UTF-8 if they were damaged and Linux still has them. */
  public static String[] asUtf8(String[] decoded) {
    if (Arrays.stream(decoded).allMatch(argument -> argument.indexOf(REPLACEMENT) < 0)) {
      return decoded;
    }
    try {
      // Each argument ends with a NUL, and ours come after the JVM's.
      String[] all = Utf8.decode(Files.readAllBytes(Path.of("/proc/self/cmdline"))).split("\0", -1);
      int end = all.length - 1;
      String[] raw = Arrays.copyOfRange(all, Math.max(0, end - decoded.length), end);
      return ascii(raw).equals(ascii(decoded)) ? raw : decoded;
    } catch (IOException e) {
      return decoded;
    }
  }

  private static String ascii(String[] arguments) {
    return String.join("\0", arguments).replaceAll("\\P{ASCII}", "");
  }
}
