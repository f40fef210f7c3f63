/** The threads, lock and transport that run a member's state machine. */
@NullMarked
package io.coopcache.internal.runtime;

import org.jspecify.annotations.NullMarked;
