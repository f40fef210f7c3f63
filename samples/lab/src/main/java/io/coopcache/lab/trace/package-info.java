/** Reads traces as people save them. */
@NullMarked
package io.coopcache.lab.trace;

import org.jspecify.annotations.NullMarked;
