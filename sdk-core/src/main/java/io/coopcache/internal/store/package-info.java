/** One member's bounded room for the copies of one cache. */
@NullMarked
package io.coopcache.internal.store;

import org.jspecify.annotations.NullMarked;
