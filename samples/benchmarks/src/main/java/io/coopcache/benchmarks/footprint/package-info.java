/** Memory for each entry, and the time to start. */
@NullMarked
package io.coopcache.benchmarks.footprint;

import org.jspecify.annotations.NullMarked;
