package dev.zset.sql.internal.execute.scan;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterators;
import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.TableKey;
import dev.zset.sql.internal.value.Casts;
import dev.zset.store.internal.Span;
import dev.zset.store.internal.StoreView;
import dev.zset.store.internal.Write;
import dev.zset.store.internal.text.Text;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads one sorted set or many. It is interpreted, so a plan that is wholly pushed down needs no
 * code.
 */
public final class SortedSetScan implements ScanOperator {
  /** How many sets share the round trip for their first pages. */
  private static final int SETS_PER_BATCH = 100;

  private final ScanSpec spec;
  private final List<Expression> operands;
  private final ColumnRole[] roles;
  private final boolean withRanks;
  private final @Nullable SummaryScan summaries;

  public SortedSetScan(ScanSpec spec, List<Expression> operands) {
    this.spec = spec;
    this.operands = operands;
    this.roles = spec.roles().toArray(new ColumnRole[0]);
    this.withRanks = spec.roles().stream().anyMatch(ColumnRole::isPosition);
    this.summaries = spec.summaries().isEmpty() ? null : new SummaryScan(spec);
  }

  @Override
  public RowCursor open(Run run) {
    KeySlot named = spec.named();
    if (named != null) {
      return summaries == null
          ? readNamed(run, named)
          : summaries.ofNamed(reader(run, namedKey(run)), () -> run.sawTable(named.number()));
    }
    Iterator<List<byte[]>> batches =
        new KeyFinder(run, spec.keys(), index -> operands.get(index).evaluate(run)).batches();
    if (summaries != null) {
      return summaries.ofSets(run, batches, key -> reader(run, key));
    }
    Iterator<byte[]> keys = Iterators.concat(Iterators.transform(batches, List::iterator));
    return RowCursor.concat(Iterators.partition(keys, SETS_PER_BATCH), some -> readSets(run, some));
  }

  private RowCursor readNamed(Run run, KeySlot named) {
    TableKey key = run.key(named.number());
    return read(run, run.view(), key.name(), key.bytes());
  }

  private RowCursor readSets(Run run, List<byte[]> keys) {
    boolean fewOfEach =
        !spec.pages().isEmpty()
            || spec.entries().roles().stream().anyMatch(ColumnRole::isPosition)
            || spec.entries() instanceof Condition.Leading;
    StoreView view =
        fewOfEach
            ? BatchingView.prefetch(
                run.view(), keys, (batching, key) -> read(run, batching, "", key))
            : run.view();
    return RowCursor.concat(
        keys.iterator(), key -> KeyScans.ifSortedSet(() -> read(run, view, Text.decode(key), key)));
  }

  private RowCursor read(Run run, StoreView view, String keyText, byte[] key) {
    SetReader reader = reader(run, view, key);

    ReadMode mode =
        spec.mode() == ReadMode.PAGED && run.options().stableScans()
            ? ReadMode.STABLE_ORDERED
            : spec.mode();
    return EntryRows.of(reader, keyText, roles, reader.readRows(mode), spec.named());
  }

  /** Tells whether its rows are entries with just so many columns, and not summaries. */
  public boolean givesEntriesOf(int columns) {
    return summaries == null && roles.length == columns;
  }

  ScanSpec spec() {
    return spec;
  }

  SetReader reader(Run run, byte[] key) {
    return reader(run, null, key);
  }

  private SetReader reader(Run run, @Nullable StoreView view, byte[] key) {
    return new SetReader(run, new SetView(run, view, key, withRanks), spec, operands);
  }

  /** Returns the view with which a batch of runs should open this scan. */
  @Override
  public StoreView prefetch(List<Run> runs) {
    StoreView view = runs.get(0).view();
    Expression member = operandOrNull(spec.entries().requiredValue(ColumnRole.MEMBER));
    if (member == null || !spec.readsOneSet() || runs.size() == 1) {
      return view;
    }
    List<byte[]> members = new ArrayList<>();
    for (Run run : runs) {
      members.add(bytesOf(member, run));
    }
    Expression keyOperand = operandOrNull(spec.keys().requiredValue(ColumnRole.KEY));
    byte[] key = keyOperand == null ? namedKey(runs.get(0)) : bytesOf(keyOperand, runs.get(0));
    return KeyScans.ifSortedSet(
        () -> new PrefetchedView(view, key, members, withRanks, spec.roles()), view);
  }

  /** A NULL is fetched as the empty string, which does no harm: nobody asks for it. */
  private static byte[] bytesOf(Expression operand, Run run) {
    return Text.encode(Casts.toText(Objects.requireNonNullElse(operand.evaluate(run), "")));
  }

  /** Returns the one command that removes this scan's rows, or null if they must be read first. */
  public @Nullable Write toRemoval(Run run) {
    if (spec.named() == null
        || !spec.isOpen()
        || spec.entries().searches()
        || spec.entries().roles().size() > 1
        || spec.entries().roles().stream()
            .anyMatch(role -> role.isPosition() && role != ColumnRole.RANK)) {
      return null;
    }
    byte[] key = namedKey(run);
    Selection selection = reader(run, key).select();
    if (selection instanceof Selection.Members some) {
      return new Write.Remove(key, some.members().stream().map(Text::encode).toList());
    }
    if (selection instanceof Selection.Positions some && some.positions().size() == 1) {
      long end = some.positions().end(0);
      return new Write.RemoveByRank(
          key, some.positions().start(0), end == Long.MAX_VALUE ? -1 : end - 1);
    }
    if (selection instanceof Selection.Spans some && some.cuts().size() == 1) {
      Span span = some.list().get(0);
      return span.equals(Span.ALL)
          ? new Write.RemoveByRank(key, 0, -1)
          : new Write.RemoveByScore(key, span);
    }
    return null;
  }

  @Override
  public String outline(String key) {
    Set<ColumnRole> tested = spec.entries().roles();
    String range = spec.order().isDescending() ? "ZREVRANGE" : "ZRANGE";
    if (tested.contains(ColumnRole.MEMBER) && !tested.contains(ColumnRole.SCORE)) {
      return "ZMSCORE " + key + " <members>";
    } else if (spec.has(Summary.Count.class)) {
      return tested.contains(ColumnRole.SCORE) ? "ZCOUNT " + key + " <min> <max>" : "ZCARD " + key;
    }
    return tested.contains(ColumnRole.SCORE)
        ? range + "BYSCORE " + key + " <from> <to> WITHSCORES"
        : range + " " + key + " <start> <stop> WITHSCORES";
  }

  private byte[] namedKey(Run run) {
    return run.key(requireNonNull(spec.named()).number()).bytes();
  }

  private @Nullable Expression operandOrNull(int index) {
    return index < 0 ? null : operands.get(index);
  }
}
