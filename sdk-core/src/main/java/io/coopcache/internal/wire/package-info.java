/** The primitives of the wire format. */
@NullMarked
package io.coopcache.internal.wire;

import org.jspecify.annotations.NullMarked;
