package dev.zset.sql.internal.scan;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterators;
import dev.zset.sql.internal.api.Field;
import dev.zset.sql.internal.api.TableKind;
import dev.zset.sql.internal.run.Expression;
import dev.zset.sql.internal.run.Operator;
import dev.zset.sql.internal.run.Page;
import dev.zset.sql.internal.run.RowCursor;
import dev.zset.sql.internal.run.Run;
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
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link ScanSpec}. It is interpreted, so a plan that is wholly pushed down needs no code.
 */
public final class ScanOperator implements Operator {
  private final ScanSpec spec;
  private final List<Expression> operands;
  private final Field[] fields;
  private final boolean withRanks;
  private final byte[] namedKey;

  public ScanOperator(ScanSpec spec, List<Expression> operands) {
    this.spec = spec;
    this.operands = operands;
    this.fields = spec.fields().toArray(new Field[0]);
    this.namedKey = Text.encode(spec.named() == null ? "" : spec.named().key());
    this.withRanks =
        Stream.concat(
                spec.fields().stream(), spec.summaries().stream().map(ScanSpec.Summary::field))
            .anyMatch(
                field -> field == Field.RANK || field == Field.REV_RANK || field == Field.PLACE);
  }

  @Override
  public RowCursor open(Run run) {
    ScanSpec.NamedSet named = spec.named();
    if (named != null) {
      return spec.summaries().isEmpty() ? readNamed(run, named) : summarizeNamed(run, named);
    }
    KeyFinder finder = new KeyFinder(run, spec.keys(), operandsIn(run));
    if (spec.table() == TableKind.KEYS) {
      return KeyRows.of(run, finder, spec.fields());
    }
    Iterator<byte[]> keys = Iterators.concat(Iterators.transform(finder.batches(), List::iterator));
    if (spec.summaries().isEmpty()) {
      return RowCursor.concat(keys, key -> readIfSortedSet(run, key));
    }
    @Nullable Object[] totals = noSummaries();
    keys.forEachRemaining(key -> ifSortedSet(() -> summarize(run, key, totals), false));
    return RowCursor.ofOne(totals);
  }

  private RowCursor readNamed(Run run, ScanSpec.NamedSet named) {
    RowCursor rows = read(run, named.key(), namedKey);
    return () -> {
      @Nullable Object[] row = rows.next();
      if (row != null) {
        run.sawTable(named.number());
      }
      return row;
    };
  }

  private RowCursor summarizeNamed(Run run, ScanSpec.NamedSet named) {
    @Nullable Object[] totals = noSummaries();
    if (summarize(run, namedKey, totals)) {
      run.sawTable(named.number());
    }
    return RowCursor.ofOne(totals);
  }

  private RowCursor read(Run run, String keyText, byte[] key) {
    SetReader reader = new SetReader(new SetView(run, key, withRanks));
    Page page = page(run);
    EntryCursor cursor = reader.read(select(reader, run), spec.order(), page);
    return EntryRows.of(run, keyText, fields, cursor, reader.set());
  }

  ScanSpec spec() {
    return spec;
  }

  SetReader namedReader(Run run) {
    return new SetReader(new SetView(run, namedKey, withRanks));
  }

  Selection select(SetReader reader, Run run) {
    return reader.select(spec.entries(), operandsIn(run));
  }

  private RowCursor readIfSortedSet(Run run, byte[] key) {
    RowCursor rows = ifSortedSet(() -> read(run, Text.decode(key), key), RowCursor.EMPTY);
    return () ->
        ifSortedSet(() -> Optional.ofNullable(rows.next()), Optional.<@Nullable Object[]>empty())
            .orElse(null);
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
    Arrays.setAll(totals, i -> spec.summaries().get(i).field() == null ? 0L : null);
    return totals;
  }

  /** Adds one set to the totals, and tells whether it had entries to add. */
  private boolean summarize(Run run, byte[] key, @Nullable Object[] totals) {
    SetReader reader = new SetReader(new SetView(run, key, withRanks));
    Selection selection = select(reader, run);
    boolean any = false;
    for (int i = 0; i < totals.length; i++) {
      ScanSpec.Summary summary = spec.summaries().get(i);
      Field field = summary.field();
      if (field == null) {
        long count = reader.count(selection);
        totals[i] = (Long) requireNonNull(totals[i]) + page(run).count(count);
        any |= count > 0;
        continue;
      }
      Order order =
          summary.greatest() == Order.countsFromTop(field) ? Order.ASCENDING : Order.DESCENDING;
      EntryCursor end = reader.read(selection, order, new Page(0, 1));
      @Nullable Object[] row = EntryRows.of(run, "", new Field[] {field}, end, reader.set()).next();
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
  public StoreView prefetch(List<Run> runs) {
    StoreView view = runs.get(0).view();
    Expression member = operandOrNull(spec.entries().requiredValue(Field.MEMBER));
    if (member == null || !spec.readsOneSet() || runs.size() == 1) {
      return view;
    }
    List<byte[]> members = new ArrayList<>();
    for (Run run : runs) {
      members.add(bytesOf(member, run));
    }
    Expression keyOperand = operandOrNull(spec.keys().requiredValue(Field.KEY));
    byte[] key = keyOperand == null ? namedKey : bytesOf(keyOperand, runs.get(0));
    boolean withPlaces = spec.fields().contains(Field.PLACE);
    return ifSortedSet(() -> new PrefetchedView(view, key, members, withRanks, withPlaces), view);
  }

  /** A NULL is fetched as the empty string, which does no harm: nobody asks for it. */
  private static byte[] bytesOf(Expression operand, Run run) {
    return Text.encode(Casts.toText(Objects.requireNonNullElse(operand.evaluate(run), "")));
  }

  /** Returns the one command that removes this scan's rows, or null if they must be read first. */
  public @Nullable Write toRemoval(Run run) {
    if (spec.named() == null || !spec.isOpen() || spec.entries().fields().size() > 1) {
      return null;
    }
    Selection selection =
        new Selector(new SetView(run, namedKey, false)).select(spec.entries(), operandsIn(run));
    if (selection instanceof Selection.Members some) {
      return new Write.Remove(namedKey, some.members().stream().map(Text::encode).toList());
    }
    if (selection instanceof Selection.Positions some && some.positions().size() == 1) {
      long end = some.positions().end(0);
      return new Write.RemoveByRank(
          namedKey, some.positions().start(0), end == Long.MAX_VALUE ? -1 : end - 1);
    }
    if (selection instanceof Selection.Spans some && some.cuts().size() == 1) {
      Span span = some.list().get(0);
      return span.equals(Span.ALL)
          ? new Write.RemoveByRank(namedKey, 0, -1)
          : new Write.RemoveByScore(namedKey, span);
    }
    return null;
  }

  private @Nullable Expression operandOrNull(int index) {
    return index < 0 ? null : operands.get(index);
  }

  private IntFunction<@Nullable Object> operandsIn(Run run) {
    return index -> operands.get(index).evaluate(run);
  }
}
