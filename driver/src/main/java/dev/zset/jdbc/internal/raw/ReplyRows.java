package dev.zset.jdbc.internal.raw;

import static dev.zset.sql.internal.api.ColumnType.BIGINT;
import static dev.zset.sql.internal.api.ColumnType.DOUBLE;
import static dev.zset.sql.internal.api.ColumnType.VARCHAR;

import dev.zset.sql.internal.api.Column;
import dev.zset.sql.internal.api.ColumnType;
import dev.zset.sql.internal.api.Rows;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.command.ReplyShape;
import dev.zset.store.internal.text.Scores;
import dev.zset.store.internal.text.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A command's reply as rows.
 *
 * <p>Every shape comes down to a flat list of cells, cut into rows, and perhaps one cell that leads
 * each row: the key of a pop or the cursor of a scan.
 */
final class ReplyRows implements Rows {
  private static final Column KEY = Column.of("key", VARCHAR, false);
  private static final Column MEMBER = Column.of("member", VARCHAR, false);
  private static final Column SCORE = Column.of("score", DOUBLE, false);
  private static final Column SCORE_OR_NULL = Column.of("score", DOUBLE, true);

  private static final List<Column> INTEGER_VALUE = List.of(Column.of("value", BIGINT, true));
  private static final List<Column> SCORE_VALUE = List.of(Column.of("value", DOUBLE, true));
  private static final List<Column> TEXT_VALUE = List.of(Column.of("value", VARCHAR, true));
  private static final List<Column> MEMBERS = List.of(MEMBER);
  private static final List<Column> SCORES = List.of(SCORE_OR_NULL);
  private static final List<Column> ENTRIES = List.of(MEMBER, SCORE);
  private static final List<Column> RANKED = List.of(Column.of("rank", BIGINT, false), SCORE);
  private static final List<Column> POPPED = List.of(KEY, MEMBER, SCORE);
  private static final List<Column> PAGE =
      List.of(
          Column.of("cursor", VARCHAR, false), Column.of("member", VARCHAR, true), SCORE_OR_NULL);

  private final List<Column> columns;
  private final @Nullable Reply lead;
  private final List<Reply> cells;
  private final int cellsPerRow;
  private int rowStart;
  private boolean reportsWrite;

  private ReplyRows(
      List<Column> columns, @Nullable Reply lead, List<Reply> cells, int cellsPerRow) {
    this.columns = columns;
    this.lead = lead;
    this.cells = cells;
    this.cellsPerRow = cellsPerRow;
    this.rowStart = -cellsPerRow;
  }

  static List<Column> columnsOf(ReplyShape shape) {
    return switch (shape) {
      case INTEGER, INTEGERS -> INTEGER_VALUE;
      case SCORE -> SCORE_VALUE;
      case TEXT, TEXTS, NESTED_TEXTS -> TEXT_VALUE;
      case MEMBERS -> MEMBERS;
      case MEMBERS_WITH_SCORES -> ENTRIES;
      case SCORES -> SCORES;
      case RANK_WITH_SCORE -> RANKED;
      case KEY_MEMBER_SCORE, KEY_WITH_ENTRIES -> POPPED;
      case SCAN, SCAN_WITH_SCORES -> PAGE;
    };
  }

  /** Lays a reply out; the shape is null for a command that only the server knows. */
  static Rows of(@Nullable ReplyShape shape, Reply reply, boolean mayHaveWritten) {
    ReplyRows rows = laidOut(shape, reply);
    rows.reportsWrite = mayHaveWritten;
    return rows;
  }

  private static ReplyRows laidOut(@Nullable ReplyShape shape, Reply reply) {
    // OBJECT answers with text, an integer or a list. A status answers a write that was queued.
    if (shape == null
        || shape == ReplyShape.TEXT
        || shape == ReplyShape.NESTED_TEXTS
        || reply instanceof Reply.Status) {
      return values(reply);
    }
    List<Column> columns = columnsOf(shape);
    if (shape == ReplyShape.INTEGER || shape == ReplyShape.SCORE) {
      return new ReplyRows(columns, null, List.of(reply), 1);
    }
    if (!(reply instanceof Reply.Array array)) {
      return new ReplyRows(columns, null, List.of(), 1);
    }
    List<Reply> items = array.items();
    return switch (shape) {
      case KEY_WITH_ENTRIES -> new ReplyRows(columns, items.get(0), flatten(items.get(1)), 2);
      case SCAN -> page(items, 1);
      case SCAN_WITH_SCORES -> page(items, 2);
      default -> new ReplyRows(columns, null, items, columns.size());
    };
  }

  private static ReplyRows page(List<Reply> reply, int cellsPerRow) {
    List<Reply> cells = flatten(reply.get(1));
    return cells.isEmpty()
        ? new ReplyRows(PAGE, reply.get(0), List.of(Reply.NIL), 1)
        : new ReplyRows(PAGE, reply.get(0), cells, cellsPerRow);
  }

  private static ReplyRows values(Reply reply) {
    List<Reply> cells = flatten(reply);
    boolean integers = !cells.isEmpty();
    for (int i = 0; integers && i < cells.size(); i++) {
      integers = cells.get(i) instanceof Reply.Int;
    }
    return new ReplyRows(integers ? INTEGER_VALUE : TEXT_VALUE, null, cells, 1);
  }

  private static List<Reply> flatten(Reply reply) {
    List<Reply> cells = new ArrayList<>();
    addCells(reply, cells);
    return cells;
  }

  private static void addCells(Reply reply, List<Reply> cells) {
    if (reply instanceof Reply.Array array) {
      for (Reply item : array.items()) {
        addCells(item, cells);
      }
    } else {
      cells.add(reply);
    }
  }

  @Override
  public List<Column> columns() {
    return columns;
  }

  @Override
  public boolean isAtHand() {
    return true;
  }

  @Override
  public boolean reportsWrite() {
    return reportsWrite;
  }

  @Override
  public boolean next() {
    rowStart = Math.min(rowStart + cellsPerRow, cells.size());
    return rowStart < cells.size();
  }

  @Override
  public @Nullable Object get(int column) {
    ColumnType type = columns.get(column).type();
    if (lead != null && column == 0) {
      return valueOf(lead, type);
    }
    int cell = lead == null ? column : column - 1;
    return cell < cellsPerRow ? valueOf(cells.get(rowStart + cell), type) : null;
  }

  private static @Nullable Object valueOf(Reply cell, ColumnType type) {
    if (cell instanceof Reply.Bulk bulk) {
      return type == DOUBLE ? (Object) Scores.parse(bulk.value()) : Text.decode(bulk.value());
    }
    if (cell instanceof Reply.Score score) {
      return type == DOUBLE ? (Object) score.value() : Scores.format(score.value());
    }
    if (cell instanceof Reply.Int integer) {
      return type == BIGINT ? (Object) integer.value() : Long.toString(integer.value());
    }
    return cell instanceof Reply.Status status ? status.value() : null;
  }
}
