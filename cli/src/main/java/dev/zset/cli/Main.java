package dev.zset.cli;

import dev.zset.cli.internal.ProcessArguments;
import dev.zset.cli.internal.Zsql;
import dev.zset.cli.internal.io.Console;

/** Starts zsql. {@code --help} describes the arguments. */
public final class Main {
  private Main() {}

  /** Exits with 0 on success, 1 after an error and 2 for wrong arguments. */
  public static void main(String[] args) {
    System.exit(Zsql.run(Console.system(), ProcessArguments.asUtf8(args)));
  }
}
