package dev.zset.cli.internal.io;

import java.util.regex.Pattern;

/** Recognizes text that may hold a password, so that it is neither stored nor echoed. */
public final class Secrets {
  /** The words that come before a password in AUTH, HELLO, MIGRATE, ACL, CONFIG and SENTINEL. */
  private static final Pattern COMMAND_WORD =
      Pattern.compile(
          "(?i)(?<![\\w:.-])(auth2?|setuser|requirepass|(master|primary)auth|[\\w-]{1,40}-pass)"
              + "[\"']?[\\h\\v]");

  private static final Pattern USER_INFO = Pattern.compile("(?<=://)\\S+(?=@)");
  private static final Pattern OPTION = Pattern.compile("(?i)(?<=password=)[^&\\s]+");

  private Secrets() {}

  public static boolean mayBeIn(String text) {
    return COMMAND_WORD.matcher(text).find() || !redact(text).equals(text);
  }

  /** Hides the credentials in any URL or option. */
  public static String redact(String text) {
    return OPTION.matcher(USER_INFO.matcher(text).replaceAll("***")).replaceAll("***");
  }
}
