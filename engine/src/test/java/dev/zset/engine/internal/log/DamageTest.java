package dev.zset.engine.internal.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Logs that were cut or changed behind the store's back. */
class DamageTest {
  private static final List<String> HISTORY = Contents.history(Workload.COMMITS, Writer.CLOCK);

  private final MemoryDisk disk = new MemoryDisk();

  /** The log's size before and after each commit. */
  private final List<Integer> ends = new ArrayList<>();

  @Test
  void aLogCutAtAnyByteKeepsTheCommitsBeforeTheCutAndReportsTheRest() throws IOException {
    byte[] log = writeWorkload(Sync.ALWAYS, false);
    for (int size = 0; size <= log.length; size++) {
      int cut = size;
      int whole = (int) ends.stream().skip(1).filter(end -> end <= cut).count();
      MemoryDisk cutDisk = MemoryDisk.holding(1, Arrays.copyOf(log, cut));
      try (Writer writer = new Writer(cutDisk, Sync.ALWAYS, Writer.NEVER_COMPACT)) {
        assertThat(writer.contents()).as("cut at %d", cut).isEqualTo(HISTORY.get(whole));
        assertReportsCut(writer.store.takeWarnings(), cut, ends.get(whole));

        writer.commit("ZADD after 1 cut");
        assertThat(Writer.recover(cutDisk.afterPowerLoss())).isEqualTo(writer.contents());
      }
    }
  }

  private static void assertReportsCut(List<String> warnings, int cut, int kept) {
    if (cut == kept) {
      assertThat(warnings).isEmpty();
    } else {
      String detail = cut < kept ? "torn header" : "torn tail of " + (cut - kept) + " bytes";
      assertThat(warnings).singleElement().asString().contains(detail, "000000000001.zlog");
    }
  }

  @Test
  void aCompactedLogCutInItsSnapshotIsRefusedAndAfterItIsRecovered() throws IOException {
    int snapshotEnd;
    byte[] log;
    try (Writer writer = new Writer(disk, Sync.ALWAYS, Writer.TINY)) {
      Workload.COMMITS.forEach(writer::commit);
      writer.journal.compact();
      snapshotEnd = disk.log().length;
      writer.commit("FLUSHDB");
      log = disk.log();
    }
    for (int cut = 0; cut < snapshotEnd; cut++) {
      assertThat(refusedOffset(2, Arrays.copyOf(log, cut))).isLessThanOrEqualTo(cut);
    }
    for (int cut = snapshotEnd; cut < log.length; cut++) {
      assertThat(Writer.recover(MemoryDisk.holding(2, Arrays.copyOf(log, cut))))
          .isEqualTo(HISTORY.get(Workload.COMMITS.size()));
    }
  }

  @ParameterizedTest
  @EnumSource(Sync.class)
  void afterACleanCloseAChangeToAnyByteOfAnyCommitIsRefused(Sync sync) throws IOException {
    byte[] log = writeWorkload(sync, true);
    assertEveryFlipRefused(log, ends.get(ends.size() - 1));
  }

  @ParameterizedTest
  @EnumSource(Sync.class)
  void afterAKillAChangeToAnyByteBeforeTheLastCommitIsRefused(Sync sync) throws IOException {
    byte[] log = writeWorkload(sync, false);
    assertEveryFlipRefused(log, ends.get(ends.size() - 2));
  }

  private static void assertEveryFlipRefused(byte[] log, int end) {
    int largestFrame = FrameHeader.HEADER_BYTES + Writer.NEVER_COMPACT.frameBytes();
    for (int at = 0; at < end; at++) {
      byte[] damaged = log.clone();
      damaged[at] ^= (byte) (1 << at % 7);
      assertThat(refusedOffset(1, damaged)).isBetween(at - largestFrame, at);
    }
  }

  @Test
  void aLengthThatPointsPastTheEndIsNotATornTail() throws IOException {
    byte[] log = writeWorkload(Sync.ALWAYS, false);
    int frame = ends.get(5);
    log[frame + 2] = (byte) 0xFF;

    assertThat(refusedOffset(1, log)).isEqualTo(frame);
  }

  @Test
  void aLostSectorIsDamageIfItHadBeenSynced() throws IOException {
    byte[] log = writeWorkload(Sync.ALWAYS, false);
    Arrays.fill(log, 512, 1024, (byte) 0);

    assertThat(refusedOffset(1, log)).isBetween(400, 512);
  }

  @Test
  void aLostSectorIsATornTailIfItHadNot() throws IOException {
    byte[] log = writeWorkload(Sync.EVERYSEC, false);
    Arrays.fill(log, 512, 1024, (byte) 0);

    assertThat(Writer.recover(MemoryDisk.holding(1, log))).isEqualTo(HISTORY.get(3));
  }

  @Test
  void aMemberThatHoldsTheLogItselfDoesNotMakeATornTailLookLikeDamage() throws IOException {
    try (Writer writer = new Writer(disk, Sync.ALWAYS, LogSizes.DEFAULT)) {
      writer.commit("ZADD k 1 a");
      writer.commit("ZADD k 2 b");
      writer.store.execute(
          List.of(Text.encode("SADD"), Text.encode("backups"), disk.log(), Text.encode("last")),
          new Cancellation());
      byte[] torn = Arrays.copyOf(disk.log(), disk.log().length - 1);

      assertThat(Writer.recover(MemoryDisk.holding(1, torn))).isEqualTo("{k={a=1, b=2}}");
    }
  }

  @Test
  void aNewerFormatIsRefusedByName() throws IOException {
    byte[] log = writeWorkload(Sync.ALWAYS, true);
    log[11] = 3;

    assertThat(refusedOffset(1, log)).isEqualTo(8);
    assertThatThrownBy(() -> Writer.recover(MemoryDisk.holding(1, log)))
        .hasMessageContaining("format version 3 is newer than this release, which reads up to 2");
  }

  @Test
  void aShortFileOfSomeoneElseIsNotTakenForATornHeader() {
    assertThat(refusedOffset(1, Text.encode("notes"))).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "00, unknown record 0",
    "0d, unknown record 13",
    "01016b 0b0161, removeField does not fit",
    "01016b 0c0161 0a01610161, putField does not fit",
    "08, a record has no key",
    "01016b 0200, a commit ends inside a record",
    "01ffffffff07, a string is longer than the log",
    "01ffffffff0f, a count is too large",
    "01016b 040161, removeMember does not fit",
    "01016b 027ff80000000000000161, putScore does not fit"
  })
  void recordsThatMakeNoSenseAreDamageThoughTheirChecksumHolds(String hex, String finding)
      throws IOException {
    try (NewLog log = new NewLog(disk.directory(), 1, LogSizes.DEFAULT)) {
      log.base().write(HexFormat.of().parseHex(hex.replace(" ", "")));
      log.publish(log.finishBase()).close();
    }

    assertThat(refusedOffset(1, disk.log())).isEqualTo(FileHeader.BYTES);
    assertThatThrownBy(() -> Writer.recover(disk)).hasMessageContaining(finding);
  }

  private byte[] writeWorkload(Sync sync, boolean withClose) throws IOException {
    byte[] beforeClose;
    try (Writer writer = new Writer(disk, sync, Writer.NEVER_COMPACT)) {
      ends.add(disk.log().length);
      for (String commands : Workload.COMMITS) {
        writer.commit(commands);
        ends.add(disk.log().length);
      }
      beforeClose = disk.log();
    }
    return (withClose ? disk.log() : beforeClose).clone();
  }

  /** Checks that a log is refused by file, with nothing touched, and returns the offset named. */
  private static int refusedOffset(long number, byte[] log) {
    MemoryDisk damaged = MemoryDisk.holding(number, log);
    damaged.put("000000000009.zlog.tmp", new byte[1]);
    damaged.probe(
        operation -> {
          if (!operation.matches("(lock|list|open|size|read).*")) {
            throw new AssertionError("Touched the files: " + operation);
          }
        });
    try {
      new Writer(damaged, Sync.ALWAYS, Writer.TINY).close();
      throw new AssertionError("The log was accepted");
    } catch (IOException e) {
      String file = damaged.directory().log(number).toString();
      Matcher place = Pattern.compile(Pattern.quote(file) + ", offset (\\d+): .*").matcher("");
      assertThat(place.reset(e.getMessage()).matches()).as(e.getMessage()).isTrue();
      assertThat(damaged.openResources()).isZero();
      return Integer.parseInt(place.group(1));
    }
  }
}
