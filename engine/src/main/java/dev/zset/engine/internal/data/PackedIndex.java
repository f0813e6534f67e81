package dev.zset.engine.internal.data;

import java.util.List;

/** A hash table from short members to scores, with each page in one {@link PackedPage array}. */
final class PackedIndex extends LinearHashTable<byte[]> {
  /** Builds a table of distinct members. */
  PackedIndex(Entries entries, long generation) {
    super(pagesFor(entries.size()), entries.size(), generation);
    Entries[] pages = new Entries[pageCount()];
    for (int number = 0; number < pages.length; number++) {
      pages[number] = new Entries(entries.size() >> bitsOf(number));
    }
    for (int i = 0; i < entries.size(); i++) {
      pages[pageOf(SipHash.of(entries.member(i)))].visit(entries.member(i), entries.score(i));
    }
    for (int number = 0; number < pages.length; number++) {
      setPage(number, PackedPage.of(pages[number], generation));
    }
  }

  /** Creates a table that shares another's pages. */
  PackedIndex(PackedIndex original, long generation) {
    super(original, generation);
  }

  /** Returns the member's score, or NaN. */
  double score(byte[] member) {
    long hash = SipHash.of(member);
    byte[] page = page(pageOf(hash));
    int at = PackedPage.find(page, hash, member);
    return at == PackedPage.ABSENT ? Double.NaN : PackedPage.score(page, at);
  }

  /** Returns the score that the member had, or NaN. Putting that one back needs no memory. */
  double put(byte[] member, double score) {
    long hash = SipHash.of(member);
    int number = pageOf(hash);
    int at = PackedPage.find(page(number), hash, member);
    if (at == PackedPage.ABSENT) {
      add(hash, member, score);
      return Double.NaN;
    }
    double old = PackedPage.score(page(number), at);
    int growth = PackedPage.scoreLength(score) - PackedPage.scoreLength(old);
    PackedPage.setScore(pageWithRoom(number, growth), hash, at, score);
    return old;
  }

  private void add(long hash, byte[] member, double score) {
    beforeAdding();
    int number = pageOf(hash);
    if (PackedPage.hasPrefixOf(page(number), member)) {
      int length = PackedPage.recordLength(page(number), member, score);
      PackedPage.insert(pageWithRoom(number, length), hash, member, score);
    } else {
      Entries entries = entriesOf(page(number));
      entries.visit(member, score);
      setPage(number, PackedPage.of(entries, generation));
    }
    afterAdding();
  }

  private byte[] pageWithRoom(int number, int bytes) {
    byte[] page = page(number);
    if (PackedPage.generation(page) != generation || PackedPage.room(page) < bytes) {
      page = PackedPage.copy(page, Math.max(0, bytes), generation);
      setPage(number, page);
    }
    return page;
  }

  @Override
  void remove(byte[] member) {
    long hash = SipHash.of(member);
    int number = pageOf(hash);
    byte[] page = editablePage(number);
    PackedPage.remove(page, hash, PackedPage.find(page, hash, member));
    if (PackedPage.isSparse(page)) {
      try {
        setPage(number, PackedPage.copy(page, 0, generation));
      } catch (OutOfMemoryError e) {
        // The member is gone, and the next removal tries again.
      }
    }
    afterRemoving();
  }

  void scan(ScanRange range, MemberSet.Visitor visitor) {
    MemberSet.Visitor inRange =
        (member, score) -> {
          if (range.contains(member)) {
            visitor.visit(member, score);
          }
        };
    forEachPageIn(range, page -> PackedPage.forEach(page, inRange));
  }

  @Override
  byte[] editable(byte[] page) {
    return PackedPage.generation(page) == generation ? page : PackedPage.copy(page, 0, generation);
  }

  @Override
  List<byte[]> split(byte[] page, int bit) {
    Entries lower = new Entries(Node.MAX_SIZE);
    Entries upper = new Entries(Node.MAX_SIZE);
    PackedPage.forEach(
        page,
        (member, score) -> ((SipHash.of(member) & bit) == 0 ? lower : upper).visit(member, score));
    return List.of(PackedPage.of(lower, generation), PackedPage.of(upper, generation));
  }

  @Override
  byte[] merge(byte[] first, byte[] second) {
    Entries entries = entriesOf(first);
    PackedPage.forEach(second, entries);
    return PackedPage.of(entries, generation);
  }

  private static Entries entriesOf(byte[] page) {
    Entries entries = new Entries(0);
    PackedPage.forEach(page, entries);
    return entries;
  }
}
