package dev.zset.jdbc.internal.metadata;

import dev.zset.store.internal.StoreView;
import dev.zset.store.internal.text.Glob;
import dev.zset.store.internal.text.Text;
import java.lang.ref.SoftReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Lists the keys of one type whose keys match a metadata pattern.
 *
 * <p>Tools pass a table's name to {@code getColumns} without escaping it, so each {@code _} in it
 * is a wildcard, and each table would cost a scan of the keyspace. Such a call looks up the name as
 * it is written, and takes other matches from a recent listing.
 */
final class KeyLister {
  private static final int MANY_TABLES = 10_000;
  private static final long RECENT_NANOS = Duration.ofMinutes(1).toNanos();
  private static final NamePattern ANY = NamePattern.of(null);

  private final byte[] keyPattern;
  private final int maxTables;
  private final String type;

  /** The last listing of all keys, in order. Soft, as the host may need the memory more. */
  private SoftReference<@Nullable List<String>> recent = new SoftReference<>(null);

  private long listedAt;

  KeyLister(String type, String keyPattern, int maxTables) {
    this.type = type;
    this.keyPattern = Text.encode(keyPattern);
    this.maxTables = maxTables;
  }

  /** Returns the keys that match now, in order. A name without wildcards costs one look-up. */
  List<String> list(StoreView view, NamePattern name, Consumer<String> warnings) {
    String onlyName = name.onlyName();
    if (onlyName != null) {
      return isListed(view, onlyName) ? List.of(onlyName) : List.of();
    }
    List<String> keys = scan(view, name, warnings);
    if (name.matchesEverything()) {
      recent = new SoftReference<>(keys);
      listedAt = System.nanoTime();
    }
    return keys;
  }

  /** Like {@link #list}, but a name whose only wildcard is {@code _} may use a recent listing. */
  List<String> listOrRecall(StoreView view, NamePattern name, Consumer<String> warnings) {
    String asWritten = name.withUnderscoresAsText();
    if (asWritten == null || name.onlyName() != null || view.isDetached()) {
      return list(view, name, warnings);
    }
    List<String> all = recent.get();
    if (all == null || System.nanoTime() - listedAt > RECENT_NANOS) {
      all = list(view, ANY, warnings);
    }
    Set<String> candidates = new TreeSet<>(Text::compare);
    candidates.add(asWritten);
    all.stream().filter(name::matches).forEach(candidates::add);
    return candidates.stream().filter(key -> isListed(view, key)).toList();
  }

  private boolean isListed(StoreView view, String name) {
    byte[] key = Text.encode(name);
    return Glob.matches(keyPattern, key) && view.typeOf(key).equals(type);
  }

  private List<String> scan(StoreView view, NamePattern name, Consumer<String> warnings) {
    boolean everyKey = keyPattern.length == 1 && keyPattern[0] == '*';
    Iterator<byte[]> keys = view.keys(everyKey ? name.toGlob() : keyPattern, type);
    List<String> names = new ArrayList<>();
    boolean cut = false;
    while (!cut && keys.hasNext()) {
      String key = Text.decode(keys.next());
      if (name.matches(key)) {
        cut = maxTables > 0 && names.size() == maxTables;
        if (!cut) {
          names.add(key);
        }
      }
    }
    if (cut) {
      warnings.accept(
          "The list of tables stops at maxTables="
              + maxTables
              + ". Set keyPattern to choose which keys are listed; the others can still be queried");
    } else if (names.size() > MANY_TABLES) {
      warnings.accept(
          "More than "
              + MANY_TABLES
              + " keys are listed as tables. Set keyPattern to list fewer, or maxTables to stop early");
    }
    names.sort(Text::compare);
    return names;
  }
}
