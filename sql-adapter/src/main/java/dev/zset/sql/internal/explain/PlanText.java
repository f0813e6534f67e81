package dev.zset.sql.internal.explain;

import com.google.common.primitives.Ints;
import dev.zset.sql.internal.api.Field;
import dev.zset.sql.internal.api.TableKind;
import dev.zset.sql.internal.compile.Compilation;
import dev.zset.sql.internal.compile.OperatorBuilder;
import dev.zset.sql.internal.plan.BucketCounts;
import dev.zset.sql.internal.plan.SubQuery;
import dev.zset.sql.internal.plan.ZsetScan;
import dev.zset.sql.internal.run.Run;
import dev.zset.sql.internal.scan.ScanSpec;
import dev.zset.store.internal.Write;
import dev.zset.store.internal.text.Text;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.externalize.RelWriterImpl;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlExplainLevel;
import org.apache.calcite.util.Pair;
import org.jspecify.annotations.Nullable;

/**
 * Writes a plan as an indented tree, with each scan's commands beneath it.
 *
 * <p>The commands are not worked out a second time. Each scan is started as far as its first row,
 * on a view that records what it asks for. Only a scan whose bounds come from other rows is
 * described in outline instead.
 */
public final class PlanText extends RelWriterImpl {
  private static final int MOST_COMMANDS_SHOWN = 12;

  /** A text literal with Calcite's trimmings, a type's character set, or a slot. */
  private static final Pattern RESPELLED =
      Pattern.compile(
          "(?:_UTF-8)?((?:'[^']*+')++)(?::VARCHAR(?:\\(\\d+\\))?)?"
              + "| CHARACTER SET \"UTF-8\""
              + "|\\?(\\d+)");

  private final Compilation compilation;
  private final Run run;

  private PlanText(StringWriter text, Compilation compilation, Run run) {
    super(new PrintWriter(text), SqlExplainLevel.EXPPLAN_ATTRIBUTES, false);
    this.compilation = compilation;
    this.run = run;
  }

  /** {@code write} is what the statement would hand to the store, or null for a query. */
  public static String of(Compilation compilation, @Nullable Write write, Run run) {
    StringWriter text = new StringWriter();
    PlanText writer = new PlanText(text, compilation, run);
    if (write != null) {
      writer.pw.println(Commands.of(write));
    }
    if (write == null || write instanceof Write.Computed) {
      compilation.queries().forEach(query -> query.rel().explain(writer));
      for (SubQuery subQuery : compilation.subQueries()) {
        writer.pw.println(
            subQuery.getName() + (subQuery.isConstant() ? ", run once:" : ", run for each row:"));
        subQuery.rel().explain(writer);
      }
    }
    return text.toString().lines().collect(Collectors.joining("\n"));
  }

  @Override
  protected void explain_(RelNode rel, List<Pair<String, @Nullable Object>> terms) {
    StringJoiner line =
        new StringJoiner(", ", rel.getRelTypeName().replace("Logical", "") + "(", ")");
    for (Pair<String, @Nullable Object> term : terms) {
      if (!(term.right instanceof RelNode)) {
        line.add(term.left + "=[" + withValues(String.valueOf(term.right)) + "]");
      }
    }
    pw.println(spacer + line.toString());
    spacer.add(2);
    if (rel instanceof ZsetScan scan) {
      List<String> commands = commandsOf(scan);
      commands.stream()
          .limit(MOST_COMMANDS_SHOWN)
          .forEach(command -> pw.println(spacer + "> " + command));
      if (commands.size() > MOST_COMMANDS_SHOWN) {
        pw.println(spacer + "> ...");
      }
    }
    if (rel instanceof BucketCounts) {
      pw.println(spacer + "> ZCOUNT for each large bucket, whose entries the scan then skips");
    }
    rel.getInputs().forEach(input -> input.explain(this));
    spacer.subtract(2);
  }

  /** Shows a statement's slots as their values. Those that hold outer rows stay as they are. */
  private String withValues(String term) {
    return RESPELLED
        .matcher(term)
        .replaceAll(
            match -> {
              if (match.group(2) == null) {
                return match.group(1) == null ? "" : "$1";
              }
              Integer slot = Ints.tryParse(match.group(2));
              if (slot == null || slot >= compilation.slots().size()) {
                return "$0";
              }
              Object value = run.slot(slot);
              return Matcher.quoteReplacement(
                  value instanceof String text
                      ? "'" + text.replace("'", "''") + "'"
                      : String.valueOf(value));
            });
  }

  private List<String> commandsOf(ZsetScan scan) {
    ScanSpec spec = scan.spec();
    if (!scan.operands().stream().allMatch(this::isKnown)) {
      return List.of(outline(spec));
    }
    RecordingView view = new RecordingView(run.view());
    new OperatorBuilder(scan.getCluster().getRexBuilder())
        .scan(scan)
        .open(run.withView(view))
        .next();
    List<String> commands = new ArrayList<>(view.commands());
    if (commands.size() == 1 && commands.get(0).startsWith("SCAN")) {
      commands.add(outline(spec));
    }
    return commands.isEmpty() ? List.of("nothing: no row can match") : commands;
  }

  private boolean isKnown(RexNode operand) {
    if (operand instanceof RexCall call) {
      return !(call.getOperator() instanceof SubQuery)
          && call.getOperands().stream().allMatch(this::isKnown);
    }
    return !(operand instanceof RexDynamicParam slot)
        || slot.getIndex() < compilation.slots().size();
  }

  private static String outline(ScanSpec spec) {
    ScanSpec.NamedSet named = spec.named();
    String key = named == null ? "<key>" : Commands.quote(Text.encode(named.key()));
    Set<Field> tested = spec.entries().fields();
    String range = spec.order().isDescending() ? "ZREVRANGE" : "ZRANGE";
    if (spec.table() == TableKind.KEYS) {
      return "ZCARD <key>, and its extremes and PTTL, as far as they are selected";
    } else if (tested.contains(Field.MEMBER) && !tested.contains(Field.SCORE)) {
      return "ZMSCORE " + key + " <members>";
    } else if (spec.summaries().contains(ScanSpec.Summary.COUNT)) {
      return tested.contains(Field.SCORE) ? "ZCOUNT " + key + " <min> <max>" : "ZCARD " + key;
    }
    return tested.contains(Field.SCORE)
        ? range + "BYSCORE " + key + " <from> <to> WITHSCORES"
        : range + " " + key + " <start> <stop> WITHSCORES";
  }
}
