package dev.zset.store.internal;

import java.util.List;

/**
 * A raw command's reply, nested as Redis nests it in RESP2. Where Redis sends a score as text, the
 * embedded engine sends a {@link Score}, so readers accept both.
 */
@SuppressWarnings("ArrayRecordComponent") // Bytes are never copied or compared through a record.
public sealed interface Reply {
  Reply NIL = new Nil();
  Reply OK = new Status("OK");

  record Nil() implements Reply {}

  record Int(long value) implements Reply {}

  record Score(double value) implements Reply {}

  record Bulk(byte[] value) implements Reply {}

  record Status(String value) implements Reply {}

  record Array(List<Reply> items) implements Reply {}
}
