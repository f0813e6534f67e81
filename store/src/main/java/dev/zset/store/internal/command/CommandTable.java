package dev.zset.store.internal.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.zset.store.internal.text.Words;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds commands by name. A look-up by bytes allocates nothing, since every command pays for it.
 */
public final class CommandTable {
  private static final List<Command> ALL = List.of(Command.values());
  private static final int SLOT_MASK = 511;
  private static final @Nullable Command[] SLOTS = new Command[SLOT_MASK + 1];

  static {
    for (Command command : ALL) {
      SLOTS[slotOf(command.name().getBytes(ISO_8859_1))] = command;
    }
  }

  private CommandTable() {}

  /** Returns every command: sorted sets first, then the other types, then keys. */
  public static List<Command> all() {
    return ALL;
  }

  /** Returns the command with this name, in any letter case, or null. */
  public static @Nullable Command find(String name) {
    return find(name.getBytes(ISO_8859_1));
  }

  /** Returns the command with this name, in any letter case, or null. */
  public static @Nullable Command find(byte[] name) {
    return SLOTS[slotOf(name)];
  }

  private static int slotOf(byte[] name) {
    int hash = 0;
    for (byte letter : name) {
      hash = hash * 31 + Words.upperCase(letter);
    }
    for (int slot = hash & SLOT_MASK; ; slot = (slot + 1) & SLOT_MASK) {
      Command command = SLOTS[slot];
      if (command == null || Words.is(name, command.name())) {
        return slot;
      }
    }
  }
}
