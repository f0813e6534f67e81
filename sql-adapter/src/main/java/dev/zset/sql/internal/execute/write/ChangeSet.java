package dev.zset.sql.internal.execute.write;

import com.google.common.collect.Sets;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.value.Numbers;
import dev.zset.store.internal.Changes;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.ScoredMember;
import dev.zset.store.internal.StoreView;
import dev.zset.store.internal.text.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gathers what a statement does to one set, and checks that members stay unique. */
public final class ChangeSet {
  private final String key;
  private final Set<String> replaced = new LinkedHashSet<>();
  private final Map<String, Double> written = new LinkedHashMap<>();
  private final List<String> mustBeNew = new ArrayList<>();
  private final List<@Nullable Object[]> deletedRows = new ArrayList<>();
  private final List<byte[]> unchanged = new ArrayList<>();
  private final List<ScoredMember> increments = new ArrayList<>();
  private long rowCount;

  ChangeSet(String key) {
    this.key = key;
  }

  public void upsert(@Nullable Object member, @Nullable Object score) {
    written.put(StoredValues.member(member), StoredValues.score(score));
    rowCount++;
  }

  public void insert(@Nullable Object member, @Nullable Object score) {
    mustBeNew.add(writeOnce(member, score));
    rowCount++;
  }

  public void update(Object oldMember, @Nullable Object member, @Nullable Object score) {
    delete(oldMember);
    mustBeNew.add(writeOnce(member, score));
  }

  public void delete(Object member) {
    if (!replaced.add((String) member)) {
      throw new SqlFailure(
          SqlState.CARDINALITY, "MERGE matched the member '" + member + "' more than once");
    }
    rowCount++;
  }

  /** Notes that the member just written got its score by adding an amount. */
  public void noteIncrement(@Nullable Object member, @Nullable Object amount) {
    increments.add(
        new ScoredMember(
            Text.encode(StoredValues.member(member)),
            Numbers.of(Objects.requireNonNull(amount)).doubleValue()));
  }

  /** Notes a member that MERGE matched and leaves as it is. */
  public void noteUnchanged(Object member) {
    unchanged.add(Text.encode((String) member));
  }

  /** Tells whether a member has been updated or deleted already. A join may find one twice. */
  public boolean hasChanged(Object member) {
    return replaced.contains(member);
  }

  /** Keeps a deleted row, as a member, a score and perhaps a rank, for RETURNING. */
  public void keepDeleted(@Nullable Object[] row) {
    deletedRows.add(row);
  }

  /** Returns the rows deleted, or else those written, with their new ranks if there is a view. */
  List<@Nullable Object[]> touchedRows(@Nullable StoreView view) {
    if (written.isEmpty()) {
      return deletedRows;
    }
    List<ScoredMember> entries = entries();
    long[] ranks =
        view == null
            ? new long[entries.size()]
            : NewRanks.of(
                entries,
                Sets.union(replaced, written.keySet()).stream().map(Text::encode).toList(),
                Text.encode(key),
                view);
    return IntStream.range(0, ranks.length)
        .<@Nullable Object[]>mapToObj(
            i ->
                new Object[] {
                  Text.decode(entries.get(i).member()), entries.get(i).score() + 0.0, ranks[i]
                })
        .toList();
  }

  private String writeOnce(@Nullable Object value, @Nullable Object score) {
    String member = StoredValues.member(value);
    if (written.put(member, StoredValues.score(score)) != null) {
      throw duplicate(member);
    }
    return member;
  }

  public List<ScoredMember> entries() {
    List<ScoredMember> entries = new ArrayList<>(written.size());
    written.forEach((member, score) -> entries.add(new ScoredMember(Text.encode(member), score)));
    return entries;
  }

  /** Uniqueness is judged on the end result, so members may swap names in one statement. */
  Changes toChanges(StoreView view) {
    List<byte[]> arriving =
        mustBeNew.stream().filter(member -> !replaced.contains(member)).map(Text::encode).toList();
    if (!arriving.isEmpty()) {
      for (Entry existing : view.lookUp(Text.encode(key), arriving, false)) {
        if (existing != null) {
          throw duplicate(Text.decode(existing.member()));
        }
      }
    }
    List<byte[]> removed =
        replaced.stream().filter(member -> !written.containsKey(member)).map(Text::encode).toList();
    return new Changes(removed, entries(), rowCount, unchanged, increments);
  }

  private SqlFailure duplicate(String member) {
    return new SqlFailure(
        SqlState.DUPLICATE, "The member '" + member + "' already exists in \"" + key + "\"");
  }
}
