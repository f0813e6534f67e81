package dev.zset.conformance.project;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.conformance.jar.OneJar;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the README's examples on the built jars, and follows the manual's links. */
class ReadmeIT {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  @TempDir Path directory;

  /** Returns the first code block in a language that is followed by its output. */
  private static Matcher example(String language) throws IOException {
    Matcher example =
        Pattern.compile("```" + language + "\n([^`]*)```\n+```text\n([^`]*)```")
            .matcher(Files.readString(ROOT.resolve("README.md")));
    assertThat(example.find()).isTrue();
    return example;
  }

  @Test
  void theFirstCommandPrintsTheTableShown() throws Exception {
    Matcher example = example("sh");
    Matcher command = Pattern.compile("\\./zsql --demo -e \"(.*)\"\n").matcher(example.group(1));
    assertThat(command.matches()).isTrue();

    OneJar.Exit exit =
        OneJar.java(
            directory,
            List.of(),
            "-jar",
            ROOT.resolve("cli/target/zsql.jar").toString(),
            "--demo",
            "-e",
            command.group(1),
            "-e",
            "EXPLAIN " + command.group(1));

    assertThat(exit.code()).as(exit.err()).isZero();
    assertThat(exit.out()).startsWith(example.group(2)).contains("ZREVRANGEBYSCORE", "> HGET");
  }

  @Test
  void theJavaExamplePrintsWhatIsShown() throws Exception {
    Matcher example = example("java");
    Path source = directory.resolve("Example.java");
    Files.writeString(
        source,
        "import java.sql.*; class Example { public static void main(String[] a) throws Exception {"
            + example.group(1)
            + "}}");

    assertThat(OneJar.java(directory, List.of(), source.toString()))
        .isEqualTo(new OneJar.Exit(0, example.group(2), ""));
  }

  @Test
  void everyPageIsListedAndEveryLinkLeadsSomewhere() throws IOException {
    List<Path> pages = new ArrayList<>(pagesListedIn("README.md", "docs"));
    pages.addAll(pagesListedIn("CONTRIBUTING.md", "docs/internals"));
    for (Path page : pages) {
      Matcher link =
          Pattern.compile("]\\((?!http)([^)#]+)(?:#([^)]+))?\\)").matcher(Files.readString(page));
      while (link.find()) {
        Path target = page.resolveSibling(link.group(1));
        assertThat(target).as("a link in %s", page.getFileName()).exists();
        if (link.group(2) != null) {
          assertThat(Files.readString(target))
              .containsIgnoringCase("# " + link.group(2).replace('-', ' '));
        }
      }
    }
  }

  /** Returns an index and the pages of a folder, once it is seen to list them all. */
  private static List<Path> pagesListedIn(String index, String folder) throws IOException {
    List<Path> pages = new ArrayList<>();
    try (Stream<Path> files = Files.list(ROOT.resolve(folder))) {
      files.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
    }
    for (Path page : pages) {
      assertThat(ROOT.resolve(index))
          .content(UTF_8)
          .contains("(" + folder + "/" + page.getFileName() + ")");
    }
    pages.add(ROOT.resolve(index));
    return pages;
  }
}
