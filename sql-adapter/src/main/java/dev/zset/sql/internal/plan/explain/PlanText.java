package dev.zset.sql.internal.plan.explain;

import com.google.common.primitives.Ints;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.scan.KeySlot;
import dev.zset.sql.internal.execute.scan.ScanOperator;
import dev.zset.sql.internal.execute.scan.Summary;
import dev.zset.sql.internal.execute.write.WritePlan;
import dev.zset.sql.internal.plan.Compilation;
import dev.zset.sql.internal.plan.optimize.Lookup;
import dev.zset.sql.internal.plan.optimize.SubQuery;
import dev.zset.sql.internal.plan.optimize.ZsetScan;
import dev.zset.sql.internal.plan.physical.OperatorBuilder;
import dev.zset.store.internal.Write;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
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
  private static final int MAX_COMMANDS_SHOWN = 12;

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

  /** {@code plan} is null for a query. */
  public static String of(Compilation compilation, @Nullable WritePlan plan, Run run) {
    StringWriter text = new StringWriter();
    PlanText writer = new PlanText(text, compilation, run);
    Write write = null;
    if (plan != null) {
      write = plan.toWrite(view -> run, unused -> {}, unused -> {});
      writer.pw.println(Commands.of(write, plan.effect()));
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
          .limit(MAX_COMMANDS_SHOWN)
          .forEach(command -> pw.println(spacer + "> " + command));
      if (commands.size() > MAX_COMMANDS_SHOWN) {
        pw.println(spacer + "> ...");
      }
    }
    if (rel instanceof Lookup lookup) {
      lookup.commands().forEach(command -> pw.println(spacer + "> " + withValues(command)));
    }
    if (rel instanceof ZsetScan scan && scan.spec().has(Summary.Bucket.class)) {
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
    ScanOperator operator = new OperatorBuilder(scan.getCluster().getRexBuilder()).scan(scan);
    KeySlot named = scan.spec().named();
    String outline =
        operator.outline(named == null ? "<key>" : Commands.quote(run.key(named.number()).bytes()));
    if (scan.spec().table().primaryKey().isEmpty()
        || !scan.operands().stream().allMatch(this::isKnown)) {
      return List.of(outline);
    }
    RecordingView view = new RecordingView(run.view());
    operator.open(run.withView(view)).next();
    List<String> commands = new ArrayList<>(view.commands());
    if (commands.size() == 1 && commands.get(0).startsWith("SCAN")) {
      commands.add(outline);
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
}
