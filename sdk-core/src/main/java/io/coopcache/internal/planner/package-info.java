/** The background planner: places copies from collected frequencies, where that pays. */
@NullMarked
package io.coopcache.internal.planner;

import org.jspecify.annotations.NullMarked;
