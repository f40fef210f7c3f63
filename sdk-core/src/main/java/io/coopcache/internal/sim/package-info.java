/** A whole group in one thread and in virtual time, running the shipped members. */
@NullMarked
package io.coopcache.internal.sim;

import org.jspecify.annotations.NullMarked;
