/** CoopCache's entry point, typed configuration and statistics. */
@NullMarked
package io.coopcache;

import org.jspecify.annotations.NullMarked;
