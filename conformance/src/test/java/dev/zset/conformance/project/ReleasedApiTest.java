package dev.zset.conformance.project;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds every public signature of the last release, so that programs compiled against it still
 * compile and link. A release appends the signatures that it adds to {@code released-api.txt}.
 */
class ReleasedApiTest {
  private static final String HEADING = "# ";

  /** Returns each class's name and its signatures. */
  static Stream<Arguments> released() throws IOException {
    try (InputStream in = ReleasedApiTest.class.getResourceAsStream("released-api.txt")) {
      return Stream.of(new String(in.readAllBytes(), UTF_8).split("\\R\\R"))
          .map(block -> block.lines().toList())
          .map(
              lines ->
                  Arguments.of(
                      lines.get(0).substring(HEADING.length()), lines.subList(1, lines.size())));
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("released")
  void keepsItsSignatures(String name, List<String> signatures) throws ClassNotFoundException {
    assertThat(signaturesOf(Class.forName(name, false, getClass().getClassLoader())))
        .containsAll(signatures);
  }

  /**
   * Lists modifiers, generic types and checked exceptions, and the order of constants and
   * components.
   */
  static List<String> signaturesOf(Class<?> type) {
    List<String> members = new ArrayList<>();
    for (Constructor<?> constructor : type.getConstructors()) {
      members.add(constructor.toGenericString());
    }
    for (Method method : type.getDeclaredMethods()) {
      if (Modifier.isPublic(method.getModifiers()) && !method.isSynthetic()) {
        members.add(method.toGenericString().replace("synchronized ", ""));
      }
    }
    for (Field field : type.getFields()) {
      if (!field.isEnumConstant()) {
        members.add(field.toGenericString());
      }
    }
    members.sort(null);

    List<String> lines = new ArrayList<>(List.of(type.toGenericString()));
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .map(Type::getTypeName)
        .filter(parent -> !parent.contains(".internal."))
        .forEach(parent -> lines.add("is a " + parent));
    if (type.isEnum()) {
      Object[] constants = type.getEnumConstants();
      for (int i = 0; i < constants.length; i++) {
        lines.add("constant " + i + " " + ((Enum<?>) constants[i]).name());
      }
    }
    if (type.isRecord()) {
      lines.add(
          "components "
              + Stream.of(type.getRecordComponents()).map(RecordComponent::getName).toList());
    }
    members.forEach(member -> lines.add(member.replace(type.getName() + ".", "")));
    return lines;
  }
}
