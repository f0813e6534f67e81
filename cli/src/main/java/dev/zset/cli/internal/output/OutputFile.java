package dev.zset.cli.internal.output;

import dev.zset.cli.internal.io.CliException;
import dev.zset.cli.internal.io.UserFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;

/** The file of {@code \output}. A failure here ends the statement, and not zsql. */
final class OutputFile extends OutputStream {
  private final String name;
  private final OutputStream out;

  OutputFile(String name) {
    this.name = name;
    try {
      this.out = Files.newOutputStream(UserFiles.path(name));
    } catch (IOException e) {
      throw CliException.writing(name, e);
    }
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      throw CliException.writing(name, e);
    }
  }

  @Override
  public void close() {
    try {
      out.close();
    } catch (IOException e) {
      throw CliException.writing(name, e);
    }
  }
}
