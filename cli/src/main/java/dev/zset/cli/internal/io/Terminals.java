package dev.zset.cli.internal.io;

import java.io.IOException;
import org.jline.terminal.Terminal;
import org.jline.terminal.spi.SystemStream;

/** The terminal that the process runs in, if it has one. */
public interface Terminals {
  boolean isTerminal(SystemStream stream);

  /** Opens the terminal of standard input. The caller closes it. */
  Terminal open() throws IOException;

  /** Asks on the terminal while standard input is a script or data, which must stay unread. */
  String askBesideInput(String prompt) throws IOException;
}
