/** The README's first example. */
@NullMarked
package io.coopcache.quickstart;

import org.jspecify.annotations.NullMarked;
