/**
 * Measures the product beside its peers. {@link dev.zset.benchmarks.Main} runs groups, each group
 * runs JMH benchmarks or probes, and each line of the report is one ratio beside its target.
 */
@NullMarked
package dev.zset.benchmarks;

import org.jspecify.annotations.NullMarked;
