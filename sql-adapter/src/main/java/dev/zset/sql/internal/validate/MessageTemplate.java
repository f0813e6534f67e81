package dev.zset.sql.internal.validate;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.calcite.runtime.Resources;
import org.jspecify.annotations.Nullable;

/** Recognises one of Calcite's messages, which carry no code, by Calcite's own template for it. */
final class MessageTemplate {
  /** Stands for an argument, when a message is made to serve as a template. */
  static final String ANY = "\0";

  private final Pattern pattern;

  MessageTemplate(Resources.Inst message) {
    pattern =
        Pattern.compile(
            Splitter.on(ANY)
                .splitToStream(message.str())
                .map(Pattern::quote)
                .collect(Collectors.joining("(.*)")),
            Pattern.DOTALL);
  }

  /** Returns the arguments in the order of the text, or null for another message. */
  @Nullable List<String> argumentsOf(String message) {
    Matcher match = pattern.matcher(message);
    return match.matches()
        ? IntStream.rangeClosed(1, match.groupCount()).mapToObj(match::group).toList()
        : null;
  }
}
