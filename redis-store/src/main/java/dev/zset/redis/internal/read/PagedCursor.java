package dev.zset.redis.internal.read;

import dev.zset.redis.internal.routing.Pipeline;
import dev.zset.redis.internal.routing.Request;
import dev.zset.redis.internal.socket.Resp;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Cut;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.Scan;
import dev.zset.store.internal.Span;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreException.Kind;
import dev.zset.store.internal.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A scan that fetches one bounded page at a time.
 *
 * <p>The cursor's only memory of its progress is a cut just past the last entry. Ranks shift while
 * others write, so they serve only as guesses. A later page must itself show that it leaves no gap:
 * either it starts at the first tie of the cut's score, or it starts with an entry from before the
 * cut. Entries before the cut are dropped. That evidence lies within the reply of one command, so
 * each untouched member comes exactly once even for a user who has no MULTI.
 */
public final class PagedCursor implements EntryCursor {
  /** Redis walks a LIMIT's offset entry by entry, so deeper ones go by rank. */
  static final int MAX_OFFSET_BY_SCORE = 1000;

  /** A page by score reads the ties before its cut again; past this many it goes by rank. */
  private static final int MAX_TIES_REREAD = 32;

  private static final int MAX_MARGIN = 16_384;
  private static final int MAX_MISSES = 200;
  private static final long UNKNOWN = -1;

  private final Pipeline pipeline;
  private final Cancellation cancellation;
  private final Scan scan;
  private final DirectedKey directed;
  private final Cut end;

  private Cut resume;
  private long offset;
  private long remaining;
  private int pageSize;
  private boolean finished;

  /** Guesses: the ties before {@link #resume}, and the position of the first entry past it. */
  private long tiesBehind;

  private long resumePosition = UNKNOWN;

  /** How many extra entries a page by rank takes on each side, to absorb shifts. */
  private int margin;

  private int misses;

  private EntryPage page = EntryPage.EMPTY;
  private int nextIndex;
  private int pageEnd;
  private long pagePosition;
  private long setSize;

  /** One round trip: a request, and what takes its replies. */
  record Step(Request request, Consumer<List<?>> reader) {}

  PagedCursor(Pipeline pipeline, Scan scan, Cancellation cancellation) {
    this.pipeline = pipeline;
    this.cancellation = cancellation;
    this.scan = scan;
    directed = new DirectedKey(scan.key(), scan.descending());
    resume = directed.start(scan.span());
    end = directed.end(scan.span());
    offset = scan.offset();
    remaining = scan.limit();
    int longest = scan.limit() <= scan.pageSize() ? Scan.MAX_SINGLE_PAGE_SIZE : Scan.MAX_PAGE_SIZE;
    pageSize = scan.pageSize() > 0 ? Math.min(scan.pageSize(), longest) : Scan.USUAL_PAGE_SIZE;
    finished = remaining <= 0 || scan.span().isEmpty();
    tiesBehind = resume.member() == null ? 0 : MAX_TIES_REREAD;
  }

  @Override
  public boolean next() {
    fill();
    if (nextIndex == pageEnd) {
      page = EntryPage.EMPTY;
      return false;
    }
    nextIndex++;
    return true;
  }

  /** Fetches until an entry is at hand or none is left. */
  void fill() {
    while (nextIndex == pageEnd && !finished) {
      Step step = nextStep(pageSize);
      step.reader().accept(pipeline.run(step.request(), cancellation).replies());
    }
  }

  /** Returns the first round trip for another to make, or null if none is needed. */
  @Nullable Step firstStep(int maxEntries) {
    return finished ? null : nextStep(Math.min(pageSize, maxEntries));
  }

  private Step nextStep(int maxEntries) {
    int wanted = (int) Math.min(remaining, maxEntries);
    if (offset > 0 && resume.member() != null) {
      widenStartToItsTies();
    }
    if (directed.isBeginning(resume)
        && (offset > MAX_OFFSET_BY_SCORE || scan.span().equals(Span.ALL))) {
      return fromBeginning(wanted);
    }
    if (offset > MAX_OFFSET_BY_SCORE) {
      return resumePosition == UNKNOWN ? findStart() : atDeepOffset(wanted);
    }
    return tiesBehind <= MAX_TIES_REREAD ? byScore(wanted) : insideTies(wanted);
  }

  /** An offset from a place inside ties is a longer offset from the first of those ties. */
  private void widenStartToItsTies() {
    TieSearch.Place place = TieSearch.locate(pipeline, directed, resume, cancellation);
    offset = saturatedSum(offset, Math.max(0, place.tiesBefore()));
    resume = scan.descending() ? Cut.above(resume.score()) : Cut.below(resume.score());
    resumePosition = place.firstTie();
    tiesBehind = 0;
  }

  private Step fromBeginning(int wanted) {
    return step(
        List.of(),
        directed.byPosition(offset, wanted),
        (replies, fetched) -> accept(fetched, 0, wanted, fetched.size() < wanted, offset));
  }

  private Step byScore(int wanted) {
    int asked = wanted + (int) tiesBehind;
    List<List<byte[]>> counts = new ArrayList<>(2);
    if (scan.withRanks()) {
      counts.add(directed.countBefore(resume));
    }
    byte[] member = remaining == scan.limit() ? resume.member() : null;
    boolean keyset = member != null;
    if (member != null) {
      counts.add(
          directed.positionOf(member)); // Saves a round trip if the ties turn out to be many.
    }
    return step(
        counts,
        directed.byScore(resume, end, offset, asked),
        (replies, fetched) -> {
          long position = scan.withRanks() ? Resp.integer(replies.get(0)) + offset : UNKNOWN;
          int behind = fetched.countBefore(resume, directed);
          if (behind == asked) {
            tiesBehind = MAX_TIES_REREAD + 1;
            resumePosition =
                keyset && replies.get(counts.size() - 1) instanceof Long rank ? rank + 1 : UNKNOWN;
            margin = Math.max(margin, 1);
          } else {
            tiesBehind = behind;
            accept(fetched, behind, wanted, fetched.size() < asked, position);
          }
        });
  }

  private Step findStart() {
    return new Step(
        Request.read(pipeline.slotOf(scan.key()), List.of(directed.countBefore(resume))),
        replies -> resumePosition = Resp.integer(replies.get(0)));
  }

  /** Counts again beside the page, to see where in it the offset falls by now. */
  private Step atDeepOffset(int wanted) {
    long first = Math.max(0, saturatedSum(resumePosition, offset) - margin);
    int asked = wanted + 2 * margin;
    return step(
        List.of(directed.countBefore(resume)),
        directed.byPosition(first, asked),
        (replies, fetched) -> {
          resumePosition = Resp.integer(replies.get(0));
          long skip = saturatedSum(resumePosition, offset) - first;
          boolean last = fetched.size() < asked;
          if (skip >= 0 && (skip < fetched.size() || last)) {
            accept(fetched, (int) Math.min(skip, fetched.size()), wanted, last, first);
          } else {
            miss();
          }
        });
  }

  private Step insideTies(int wanted) {
    if (resumePosition == UNKNOWN) {
      resumePosition = TieSearch.locate(pipeline, directed, resume, cancellation).position();
    }
    long first = Math.max(0, resumePosition - 1 - margin);
    int asked = wanted + 1 + 2 * margin;
    return step(
        List.of(),
        directed.byPosition(first, asked),
        (replies, fetched) -> {
          int behind = fetched.countBefore(resume, directed);
          boolean last = fetched.size() < asked;
          if ((behind > 0 || first == 0) && (behind < fetched.size() || last)) {
            accept(fetched, behind, wanted, last, first);
          } else {
            resumePosition = UNKNOWN;
            miss();
          }
        });
  }

  /** Builds a step that reads a page, with the counts that must come from the same moment. */
  private Step step(
      List<List<byte[]>> counts, List<byte[]> range, BiConsumer<List<?>, EntryPage> reader) {
    List<List<byte[]>> commands = new ArrayList<>(counts);
    if (scan.withRanks()) {
      commands.add(directed.size());
    }
    commands.add(range);
    return new Step(
        Request.read(pipeline.slotOf(scan.key()), commands),
        replies -> {
          setSize = scan.withRanks() ? Resp.integer(replies.get(counts.size())) : 0;
          reader.accept(replies, new EntryPage(replies.get(replies.size() - 1)));
        });
  }

  /**
   * Makes up to {@code wanted} entries from index {@code from} the current page.
   *
   * @param last whether the server has nothing beyond the fetched entries
   * @param position where the first fetched entry stands, if that is known
   */
  private void accept(EntryPage fetched, int from, int wanted, boolean last, long position) {
    int first = Math.max(from, fetched.countBefore(directed.start(scan.span()), directed));
    int inSpan = Math.max(first, fetched.countBefore(end, directed));
    page = fetched;
    nextIndex = first;
    pageEnd = Math.min(inSpan, first + wanted);
    pagePosition = position;
    remaining -= pageEnd - first;
    finished = remaining == 0 || (pageEnd == inSpan && (last || inSpan < fetched.size()));
    if (!finished) {
      prepareResume(first);
    }
  }

  private void prepareResume(int first) {
    offset = 0;
    misses = 0;
    margin -= margin / 8;
    pageSize = page.nextSize(pageSize);
    if (pageEnd == first) {
      // Writers shifted the whole page to before the span, so the scan starts at the span's edge.
      resume = directed.start(scan.span());
      resumePosition = UNKNOWN;
      tiesBehind = MAX_TIES_REREAD;
      return;
    }
    double score = page.score(pageEnd - 1);
    int ties = page.tiesEndingAt(pageEnd - 1, first);
    boolean sameRun = resume.member() != null && resume.score() == score;
    tiesBehind = sameRun ? tiesBehind + ties : ties;
    resume = directed.after(score, page.member(pageEnd - 1));
    resumePosition = pagePosition == UNKNOWN ? UNKNOWN : pagePosition + pageEnd;
  }

  private void miss() {
    margin = Math.min(MAX_MARGIN, Math.max(16, margin * 4));
    if (++misses == MAX_MISSES) {
      throw new StoreException(
          Kind.LIMIT,
          "Other clients shift the ranks of '"
              + Text.decode(scan.key())
              + "' by more than "
              + MAX_MARGIN
              + " in each round trip, so the scan cannot find its place");
    }
  }

  public static long saturatedSum(long left, long right) {
    return left + Math.min(right, Long.MAX_VALUE - left);
  }

  @Override
  public byte[] member() {
    return page.member(nextIndex - 1);
  }

  @Override
  public double score() {
    return page.score(nextIndex - 1);
  }

  @Override
  public long rank() {
    long position = pagePosition + nextIndex - 1;
    return scan.descending() ? setSize - 1 - position : position;
  }

  @Override
  public long reverseRank() {
    return setSize - 1 - rank();
  }
}
