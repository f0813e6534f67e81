/** The interactive shell: editing, history and completion. */
@NullMarked
package dev.zset.cli.internal.shell;

import org.jspecify.annotations.NullMarked;
