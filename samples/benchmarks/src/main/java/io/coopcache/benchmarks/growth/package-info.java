/** Large groups, in simulation. */
@NullMarked
package io.coopcache.benchmarks.growth;

import org.jspecify.annotations.NullMarked;
