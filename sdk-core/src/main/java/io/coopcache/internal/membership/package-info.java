/** Agreement on a view, the lease that makes it safe, and ordered links within it. */
@NullMarked
package io.coopcache.internal.membership;

import org.jspecify.annotations.NullMarked;
