package dev.zset.cli.internal.io;

import java.io.IOException;
import org.jline.terminal.Terminal;
import org.jline.terminal.spi.SystemStream;

/** The terminal that the process runs in, if it has one. */
public interface Terminals {
  boolean isTerminal(SystemStream stream);

  /** Opens the terminal, even if the standard streams lead elsewhere. The caller closes it. */
  Terminal open() throws IOException;
}
