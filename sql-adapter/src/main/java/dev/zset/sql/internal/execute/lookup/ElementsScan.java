package dev.zset.sql.internal.execute.lookup;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterators;
import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.scan.Condition;
import dev.zset.sql.internal.execute.scan.KeyFinder;
import dev.zset.sql.internal.execute.scan.KeySlot;
import dev.zset.sql.internal.execute.scan.ScanOperator;
import dev.zset.sql.internal.execute.scan.ScanSpec;
import dev.zset.sql.internal.value.Casts;
import dev.zset.sql.internal.value.ValueList;
import dev.zset.store.internal.Element;
import dev.zset.store.internal.Outcome;
import dev.zset.store.internal.Probe;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.StoreView;
import dev.zset.store.internal.command.Command;
import dev.zset.store.internal.text.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads hashes or plain sets: one that is a table, or many. Fields and members that the condition
 * names are looked up, and otherwise each key is read in pages.
 */
public final class ElementsScan implements ScanOperator {
  private static final int KEYS_PER_ROUND_TRIP = 100;
  private static final int PROBES_PER_ROUND_TRIP = 1000;

  private final ScanSpec spec;
  private final List<Expression> operands;
  private final List<ColumnRole> roles;
  private final String type;
  private final boolean hash;

  public ElementsScan(ScanSpec spec, List<Expression> operands) {
    this.spec = spec;
    this.operands = operands;
    this.roles = spec.roles();
    this.type = spec.table().keyType();
    this.hash = type.equals("hash");
  }

  /** Counts each key's elements. One that is missing or of another type has none. */
  public static long[] count(StoreView view, Command counting, List<byte[]> keys) {
    return view.probe(keys.stream().map(key -> new Probe(counting, key, null)).toList()).stream()
        .mapToLong(reply -> WrongType.caused(reply) ? 0 : ((Reply.Int) reply.get()).value())
        .toArray();
  }

  @Override
  public RowCursor open(Run run) {
    Iterator<byte[]> keys = keys(run);
    if (!spec.summaries().isEmpty()) {
      long size = spec.table().countRows(run.view(), List.of(keys.next()))[0];
      if (size > 0) {
        run.sawTable(requireNonNull(spec.named()).number());
      }
      return RowCursor.ofOne(Collections.nCopies(spec.summaries().size(), size).toArray());
    }
    if (spec.entries().isAlways()) {
      return RowCursor.concat(
          Iterators.partition(keys, KEYS_PER_ROUND_TRIP), batch -> scan(run, batch));
    }
    return RowCursor.concat(
        Iterators.partition(probes(run, keys), PROBES_PER_ROUND_TRIP), batch -> lookUp(run, batch));
  }

  private Iterator<byte[]> keys(Run run) {
    KeySlot named = spec.named();
    return named != null
        ? Iterators.singletonIterator(run.key(named.number()).bytes())
        : Iterators.concat(Iterators.transform(finder(run).batches(type), List::iterator));
  }

  private KeyFinder finder(Run run) {
    return new KeyFinder(run, spec.keys(), index -> operands.get(index).evaluate(run));
  }

  private Iterator<Probe> probes(Run run, Iterator<byte[]> keys) {
    List<byte[]> names =
        valuesOf(spec.entries(), run).map(Casts::toText).distinct().map(Text::encode).toList();
    Command command = hash ? Command.HGET : Command.SISMEMBER;
    return Iterators.concat(
        Iterators.transform(
            keys,
            key -> Iterators.transform(names.iterator(), name -> new Probe(command, key, name))));
  }

  private Stream<Object> valuesOf(Condition names, Run run) {
    if (names instanceof Condition.Or any) {
      return any.parts().stream().flatMap(part -> valuesOf(part, run));
    }
    return names instanceof Condition.In in
        ? ((ValueList) requireNonNull(operands.get(in.list()).evaluate(run))).values().stream()
        : Stream.ofNullable(operands.get(((Condition.Compare) names).operand()).evaluate(run));
  }

  private RowCursor lookUp(Run run, List<Probe> probes) {
    List<@Nullable Object[]> rows = new ArrayList<>();
    Iterator<Outcome<Reply>> replies = run.view().probe(probes).iterator();
    for (Probe probe : probes) {
      Outcome<Reply> outcome = replies.next();
      Reply reply = isSkipped(outcome) ? Reply.NIL : outcome.get();
      byte[] value = reply instanceof Reply.Bulk bulk ? bulk.value() : null;
      if (value != null || reply.equals(new Reply.Int(1))) {
        rows.add(row(run, probe.key(), new Element(requireNonNull(probe.element()), value)));
      }
    }
    return RowCursor.of(rows);
  }

  private RowCursor scan(Run run, List<byte[]> keys) {
    Iterator<Iterator<Element>> scans = run.view().elements(type, keys).iterator();
    return RowCursor.concat(
        keys.iterator(),
        key -> {
          Iterator<Element> elements = scans.next();
          return () -> {
            Outcome<Boolean> more = Outcome.of(elements::hasNext);
            return !isSkipped(more) && more.get() ? row(run, key, elements.next()) : null;
          };
        });
  }

  /** In a table of many keys, one of another type has no rows. */
  private boolean isSkipped(Outcome<?> read) {
    return spec.named() == null && WrongType.caused(read);
  }

  private @Nullable Object[] row(Run run, byte[] key, Element element) {
    run.tick();
    KeySlot named = spec.named();
    if (named != null) {
      run.sawTable(named.number());
    }
    @Nullable Object[] row = new Object[roles.size()];
    for (int i = 0; i < row.length; i++) {
      row[i] =
          Text.decode(
              switch (roles.get(i)) {
                case KEY -> key;
                case MEMBER -> element.name();
                default -> requireNonNull(element.value());
              });
    }
    return row;
  }

  @Override
  public StoreView prefetch(List<Run> runs) {
    Run first = runs.get(0);
    if (spec.named() == null ? finder(first).isListing() : !spec.summaries().isEmpty()) {
      return first.view();
    }
    ProbedView view = new ProbedView(first.view());
    if (spec.entries().isAlways()) {
      view.open(type, forEach(runs, this::keys));
    } else {
      view.fetch(forEach(runs, run -> probes(run, keys(run))));
    }
    return view;
  }

  /** Collects the first few reads of each run. One that makes more fills its own round trips. */
  private static <T> List<T> forEach(List<Run> runs, Function<Run, Iterator<T>> reads) {
    List<T> all = new ArrayList<>();
    runs.forEach(
        run -> Iterators.addAll(all, Iterators.limit(reads.apply(run), KEYS_PER_ROUND_TRIP)));
    return all;
  }

  @Override
  public String outline(String key) {
    if (!spec.summaries().isEmpty()) {
      return (hash ? "HLEN " : "SCARD ") + key;
    }
    if (spec.entries().isAlways()) {
      return (hash ? "HSCAN " : "SSCAN ") + key + " <cursor>";
    }
    return hash ? "HMGET " + key + " <fields>" : "SISMEMBER " + key + " <member>";
  }
}
