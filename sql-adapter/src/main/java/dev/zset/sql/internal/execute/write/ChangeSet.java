package dev.zset.sql.internal.execute.write;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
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
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gathers what a statement does to one set, and checks that members stay unique. */
public final class ChangeSet {
  private final String key;
  private final Set<String> replaced = new LinkedHashSet<>();
  private final Map<String, Double> written = new LinkedHashMap<>();
  private final List<String> mustBeNew = new ArrayList<>();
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
    return new Changes(removed, entries(), rowCount);
  }

  private SqlFailure duplicate(String member) {
    return new SqlFailure(
        SqlState.DUPLICATE, "The member '" + member + "' already exists in \"" + key + "\"");
  }
}
