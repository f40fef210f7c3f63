/** Runs CoopCache and its peers side by side. */
@NullMarked
package io.coopcache.benchmarks;

import org.jspecify.annotations.NullMarked;
