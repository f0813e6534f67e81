package dev.zset.cli.internal.shell;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jline.reader.LineReader;
import org.jline.reader.impl.DefaultHighlighter;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** Colours keywords and quoted text, so that a quote left open shows at once. */
final class SyntaxColors extends DefaultHighlighter {
  private static final Pattern TOKEN = Pattern.compile("'[^']*+'?|\"[^\"]*+\"?|[\\w:.]++");

  @Override
  public AttributedString highlight(LineReader reader, String buffer) {
    AttributedString plain = super.highlight(reader, buffer);
    if (reader.getSearchTerm() != null || reader.getRegionActive() != LineReader.RegionType.NONE) {
      return plain;
    }
    AttributedStringBuilder colored = new AttributedStringBuilder();
    Matcher tokens = TOKEN.matcher(plain);
    int done = 0;
    while (tokens.find()) {
      colored.append(plain.subSequence(done, tokens.start()));
      colored.append(tokens.group(), styleOf(tokens.group()));
      done = tokens.end();
    }
    return colored.append(plain.subSequence(done, plain.length())).toAttributedString();
  }

  private static AttributedStyle styleOf(String token) {
    if (token.startsWith("'") || token.startsWith("\"")) {
      return AttributedStyle.DEFAULT.foreground(AttributedStyle.GREEN);
    }
    return CompletionKeywords.SQL.contains(token.toUpperCase(Locale.ROOT))
        ? AttributedStyle.BOLD
        : AttributedStyle.DEFAULT;
  }
}
