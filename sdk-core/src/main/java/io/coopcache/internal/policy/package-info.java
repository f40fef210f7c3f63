/** Policies rank copies and say where they should be. They move nothing themselves. */
@NullMarked
package io.coopcache.internal.policy;

import org.jspecify.annotations.NullMarked;
