package dev.zset.engine.internal.log;

/** The first byte of each record in a commit. All but KEY and CLEAR act on the current key. */
final class Opcode {
  static final int KEY = 1;
  static final int PUT_SCORE = 2;
  static final int ADD_MEMBER = 3;
  static final int REMOVE_MEMBER = 4;
  static final int REMOVE_RANKS = 5;
  static final int COPY = 6;
  static final int SET_DEADLINE = 7;
  static final int DELETE = 8;
  static final int CLEAR = 9;

  // Since version 2
  static final int PUT_FIELD = 10;
  static final int REMOVE_FIELD = 11;
  static final int PUT_STRING = 12;

  private Opcode() {}

  /** Returns the first version of the format that has this record. */
  static int since(int opcode) {
    return opcode <= CLEAR ? 1 : 2;
  }
}
