/** Turns keys and values into bytes and back, and copies them for store-by-value. */
@NullMarked
package io.coopcache.internal.codec;

import org.jspecify.annotations.NullMarked;
