/** The cost model: what one run is given, and what it measures. */
@NullMarked
package io.coopcache.lab.cost;

import org.jspecify.annotations.NullMarked;
