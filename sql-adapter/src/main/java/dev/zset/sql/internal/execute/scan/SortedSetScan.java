package dev.zset.sql.internal.execute.scan;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterators;
import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.execute.BatchCursor;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Page;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.TableKey;
import dev.zset.sql.internal.execute.vector.Batch;
import dev.zset.sql.internal.value.Casts;
import dev.zset.sql.internal.value.Values;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.Span;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreView;
import dev.zset.store.internal.Write;
import dev.zset.store.internal.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads one sorted set or many. It is interpreted, so a plan that is wholly pushed down needs no
 * code.
 */
public final class SortedSetScan implements ScanOperator {
  private final ScanSpec spec;
  private final List<Expression> operands;
  private final ColumnRole[] roles;
  private final boolean withRanks;

  public SortedSetScan(ScanSpec spec, List<Expression> operands) {
    this.spec = spec;
    this.operands = operands;
    this.roles = spec.roles().toArray(new ColumnRole[0]);

    this.withRanks =
        Stream.concat(spec.roles().stream(), spec.summaries().stream().map(ScanSpec.Summary::role))
            .anyMatch(role -> role != null && role.isPosition());
  }

  @Override
  public RowCursor open(Run run) {
    KeySlot named = spec.named();
    if (named != null) {
      return spec.summaries().isEmpty() ? readNamed(run, named) : summarizeNamed(run, named);
    }
    KeyFinder finder = new KeyFinder(run, spec.keys(), operandsIn(run));

    Iterator<byte[]> keys = Iterators.concat(Iterators.transform(finder.batches(), List::iterator));
    if (spec.summaries().isEmpty()) {
      return RowCursor.concat(keys, key -> readIfSortedSet(run, key));
    }
    @Nullable Object[] totals = noSummaries();
    keys.forEachRemaining(key -> ifSortedSet(() -> summarize(run, key, totals), false));
    return RowCursor.ofOne(totals);
  }

  private RowCursor readNamed(Run run, KeySlot named) {
    TableKey key = run.key(named.number());
    return read(run, key.name(), key.bytes()).onRows(() -> run.sawTable(named.number()));
  }

  private RowCursor summarizeNamed(Run run, KeySlot named) {
    @Nullable Object[] totals = noSummaries();
    if (summarize(run, namedKey(run), totals)) {
      run.sawTable(named.number());
    }
    return RowCursor.ofOne(totals);
  }

  private RowCursor read(Run run, String keyText, byte[] key) {
    SetReader reader = new SetReader(new SetView(run, key, withRanks));
    Page page = page(run);
    ReadMode mode =
        spec.mode() == ReadMode.PAGED && run.options().stableScans()
            ? ReadMode.STABLE_ORDERED
            : spec.mode();
    EntryCursor cursor =
        StableReader.read(run, reader, select(reader, run), spec.order(), page, mode);
    return EntryRows.of(run, keyText, roles, cursor, reader.set());
  }

  ScanSpec spec() {
    return spec;
  }

  SetReader namedReader(Run run) {
    return new SetReader(new SetView(run, namedKey(run), withRanks));
  }

  Selection select(SetReader reader, Run run) {
    return reader.select(spec.entries(), operandsIn(run));
  }

  private RowCursor readIfSortedSet(Run run, byte[] key) {
    RowCursor rows = ifSortedSet(() -> read(run, Text.decode(key), key), RowCursor.EMPTY);
    return new RowCursor() {
      @Override
      public @Nullable Object @Nullable [] next() {
        return ifSortedSet(
                () -> Optional.ofNullable(rows.next()), Optional.<@Nullable Object[]>empty())
            .orElse(null);
      }

      @Override
      public BatchCursor batches() {
        BatchCursor batches = rows.batches();
        return () ->
            ifSortedSet(() -> Optional.ofNullable(batches.next()), Optional.<Batch>empty())
                .orElse(null);
      }
    };
  }

  /** The sys tables hold only sorted sets, so there a key of another type has no rows. */
  private static <T> T ifSortedSet(Supplier<T> read, T otherwise) {
    try {
      return read.get();
    } catch (StoreException e) {
      if (e.kind() != StoreException.Kind.WRONG_TYPE) {
        throw e;
      }
      return otherwise;
    }
  }

  private @Nullable Object[] noSummaries() {
    @Nullable Object[] totals = new Object[spec.summaries().size()];
    Arrays.setAll(totals, i -> spec.summaries().get(i).role() == null ? 0L : null);
    return totals;
  }

  /** Adds one set to the totals, and tells whether it had entries to add. */
  private boolean summarize(Run run, byte[] key, @Nullable Object[] totals) {
    SetReader reader = new SetReader(new SetView(run, key, withRanks));
    Selection selection = select(reader, run);
    boolean any = false;
    for (int i = 0; i < totals.length; i++) {
      ScanSpec.Summary summary = spec.summaries().get(i);
      ColumnRole role = summary.role();
      if (role == null) {
        long count = reader.count(selection);
        totals[i] = (Long) requireNonNull(totals[i]) + page(run).count(count);
        any |= count > 0;
        continue;
      }
      Order order =
          summary.greatest() == Order.countsFromTop(role) ? Order.ASCENDING : Order.DESCENDING;
      EntryCursor end = reader.read(selection, order, new Page(0, 1));
      @Nullable Object[] row =
          EntryRows.of(run, "", new ColumnRole[] {role}, end, reader.set()).next();
      if (row != null) {
        Object value = requireNonNull(row[0]);
        Object best = totals[i];
        totals[i] =
            best == null || (Values.compare(value, best) > 0) == summary.greatest() ? value : best;
        any = true;
      }
    }
    return any;
  }

  private Page page(Run run) {
    Page page = Page.ALL;
    for (ScanSpec.Paging paging : spec.pages()) {
      page = page.then(Page.of(run, operandOrNull(paging.offset()), operandOrNull(paging.limit())));
    }
    return page;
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
    boolean withPlaces = spec.roles().contains(ColumnRole.PLACE);
    return ifSortedSet(() -> new PrefetchedView(view, key, members, withRanks, withPlaces), view);
  }

  /** A NULL is fetched as the empty string, which does no harm: nobody asks for it. */
  private static byte[] bytesOf(Expression operand, Run run) {
    return Text.encode(Casts.toText(Objects.requireNonNullElse(operand.evaluate(run), "")));
  }

  /** Returns the one command that removes this scan's rows, or null if they must be read first. */
  public @Nullable Write toRemoval(Run run) {
    if (spec.named() == null || !spec.isOpen() || spec.entries().roles().size() > 1) {
      return null;
    }
    byte[] key = namedKey(run);
    Selection selection =
        new Selector(new SetView(run, key, false)).select(spec.entries(), operandsIn(run));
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
    } else if (spec.summaries().contains(ScanSpec.Summary.COUNT)) {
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

  private IntFunction<@Nullable Object> operandsIn(Run run) {
    return index -> operands.get(index).evaluate(run);
  }
}
