package dev.zset.cli.internal.io;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "auth sesame",
        "PING; AUTH ann sesame",
        "HELLO 3 AUTH ann sesame",
        "ACL SETUSER ann on >sesame",
        "CONFIG SET \"requirepass\" sesame",
        "config set masterauth sesame",
        "CONFIG SET tls-key-file-pass sesame",
        "MIGRATE h 1 k 0 5 AUTH2 ann sesame",
        "SENTINEL SET m auth-pass sesame",
        "\\connect jdbc:zset:redis://ann:sesame@h",
        "zsql --url jdbc:zset:redis://h?trustStorePassword=sesame"
      })
  void passwordsAreNoticed(String text) {
    assertThat(Secrets.mayBeIn(text)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"ZADD auth:failures 1 a@b.example", "SELECT * FROM authors ORDER BY 1"})
  void ordinaryStatementsAreNot(String text) {
    assertThat(Secrets.mayBeIn(text)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"redis://ann:ses@me/sesame@h/0", "redis://h?password=sesame&a=1"})
  void urlsLoseTheirPasswords(String url) {
    assertThat(Secrets.redact(url)).doesNotContain("ses").contains("h");
  }
}
