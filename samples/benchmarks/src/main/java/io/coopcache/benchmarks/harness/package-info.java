/** What all rows share: their length, their data, child JVMs and the table. */
@NullMarked
package io.coopcache.benchmarks.harness;

import org.jspecify.annotations.NullMarked;
