/** Where a cache's entries live: in this JVM alone, or in a group. */
@NullMarked
package io.coopcache.internal.engine;

import org.jspecify.annotations.NullMarked;
