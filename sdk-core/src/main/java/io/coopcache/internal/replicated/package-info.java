/** The policy {@code replicated}: every member that has the cache open holds every entry. */
@NullMarked
package io.coopcache.internal.replicated;

import org.jspecify.annotations.NullMarked;
