package dev.zset.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

class ReportTest {
  @Test
  void judgesEachFigureBeforeItIsRounded() {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    Report report = new Report(new PrintStream(text, true, UTF_8));
    report.line("enough", Report.time(1.234e-6), Report.time(0.031), 25121, Target.atLeast(1000));
    report.line("nearly", "", "", 1.9999, Target.atLeast(2));
    report.line("over", "", "", 1.2, Target.atMost(1.15));
    report.line("broken", "", "", Double.NaN, Target.atMost(1));
    report.line("reported", "", "", 0.5, Target.NONE);
    report.summary();

    assertThat(text.toString(UTF_8).lines().map(line -> line.strip().replaceAll(" +", " ")))
        .containsExactly(
            "enough 1.23 us 31 ms 25100 >= 1000 met",
            "nearly 2 >= 2 MISSED",
            "over 1.2 <= 1.15 MISSED",
            "broken NaN <= 1 MISSED",
            "reported 0.5",
            "",
            "1 met, 3 missed [nearly, over, broken]");
  }
}
