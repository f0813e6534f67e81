package dev.zset.cli.internal.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecodingReaderTest {
  private final List<String> notes = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void aByteOrderMarkDecidesAndIsDropped(String charset) throws IOException {
    byte[] bytes = "\uFEFF雪,🦊\n".getBytes(charset);
    assertThat(read(bytes, null)).isEqualTo("雪,🦊\n");
    assertThat(read(bytes, ISO_8859_1)).isEqualTo("雪,🦊\n");
    assertThat(notes).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void unicodeNeedsNoMark(String charset) throws IOException {
    assertThat(read("id,雪\n".getBytes(charset), null)).isEqualTo("id,雪\n");
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252, café",
    "windows-1252, Müller Größe",
    "windows-1252, coração São",
    "windows-1252, à l’école – 5 €",
    "windows-1252, “Ångström”",
    "GBK, 雪豹",
    "GBK, 王",
    "GBK, 玩家一号 排名",
    "GBK, user王",
    "GBK, 张伟（北京）"
  })
  void aCodePageIsFoundAndNamed(String charset, String name) throws IOException {
    String text = "member,score\n" + name + ",1\n";
    assertThat(read(text.getBytes(charset), null)).isEqualTo(text);
    assertThat(notes).singleElement().asString().contains(charset, "line 2", "--encoding");
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1251, Молния",
    "windows-1251, Иван Петров",
    "windows-1250, Michał Wałęsa",
    "windows-1253, Γιώργος",
    "Shift_JIS, ほたる",
    "EUC-KR, 검은 여우",
    "Big5, 玩家一號"
  })
  void otherCodePagesAreRefusedUntilNamed(String charset, String name) throws IOException {
    String text = "member,score\n" + name + ",1\n";
    assertThatThrownBy(() -> read(text.getBytes(charset), null))
        .hasMessageContainingAll("line 2", "--encoding");
    assertThat(read(text.getBytes(charset), Charset.forName(charset))).isEqualTo(text);
  }

  @Test
  void aStrayByteInUtf8IsNamedByItsLine() {
    String utf8 = new String("é,1\r\n".repeat(5000).getBytes(UTF_8), ISO_8859_1);
    assertThatThrownBy(() -> read((utf8 + "éa,2\r\n").getBytes(ISO_8859_1), null))
        .hasMessageContainingAll("line 5001", "0xE9", "--encoding");
  }

  @Test
  void theEvidenceMayComeLateAndSpanBuffers() throws IOException {
    String text = "plain,1\n".repeat(50_000) + "雪豹玩家,1\n".repeat(50_000);
    assertThat(read(text.getBytes("GBK"), null)).isEqualTo(text);
    assertThat(read(text.getBytes(UTF_8), null)).isEqualTo(text);
  }

  @Test
  void aPipeIsNotReadBeyondTheLineThatHasArrived() throws IOException {
    InputStream pipe =
        new ByteArrayInputStream("é\n".getBytes(UTF_8)) {
          @Override
          public synchronized int read(byte[] target, int offset, int length) {
            assertThat(available()).as("a read that would block").isPositive();
            return super.read(target, offset, 1);
          }
        };
    assertThat(new BufferedReader(new DecodingReader(pipe, "f", null, notes::add)).readLine())
        .isEqualTo("é");
  }

  @Test
  void aWorkbookIsNamedAsSuch() {
    assertThatThrownBy(() -> read("PK\3\4...".getBytes(UTF_8), null)).hasMessageContaining("CSV");
  }

  private String read(byte[] bytes, Charset charset) throws IOException {
    StringWriter text = new StringWriter();
    new DecodingReader(new ByteArrayInputStream(bytes), "f", charset, notes::add).transferTo(text);
    return text.toString();
  }
}
