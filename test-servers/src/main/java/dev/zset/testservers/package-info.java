/** Real Redis servers on loopback, for this project's tests and benchmarks. Not published. */
@NullMarked
package dev.zset.testservers;

import org.jspecify.annotations.NullMarked;
