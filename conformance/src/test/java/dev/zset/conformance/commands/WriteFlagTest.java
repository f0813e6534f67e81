package dev.zset.conformance.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class WriteFlagTest {
  @Test
  void aReadOnlyConnectionRefusesExactlyWhatRedisCallsAWrite() {
    try (RedisRunner redis = new RedisRunner();
        CommandRunner engine = new JdbcRunner("jdbc:zset:mem:?readOnly=true")) {
      int checked = 0;
      for (String name : ScriptsTest.commandsOf(engine)) {
        List<?> infos = (List<?>) redis.call(CommandLine.of("COMMAND", "INFO", name));
        if (infos.get(0) instanceof List<?> info) {
          int arity = Math.abs(((Long) info.get(1)).intValue());
          List<String> words = new ArrayList<>(Collections.nCopies(arity, "1"));
          words.set(0, name);
          boolean refused = Replies.show(engine.call(new CommandLine(words))).contains("read-only");
          assertThat(refused).as(name).isEqualTo(((List<?>) info.get(2)).contains("write"));
          checked++;
        }
      }
      assertThat(checked).isGreaterThan(60);
    }
  }
}
