package dev.zset.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.store.internal.StoreException;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ZsetExceptionTest {
  @ParameterizedTest
  @EnumSource
  void everyFailureOfAStoreHasAPublicForm(StoreException.Kind kind) {
    IOException cause = new IOException();

    ZsetException shown = new ZsetException(new StoreException(kind, "ERR no", cause));

    assertThat(shown).hasMessage("ERR no").hasCause(cause);
    assertThat(shown.kind().name()).isEqualTo(kind.name());
  }
}
