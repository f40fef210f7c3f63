/** Coherence: reads, writes and moves of copies, as a state machine with no I/O. */
@NullMarked
package io.coopcache.internal.protocol;

import org.jspecify.annotations.NullMarked;
