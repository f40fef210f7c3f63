/** The caches under test, set up alike. */
@NullMarked
package io.coopcache.benchmarks.subject;

import org.jspecify.annotations.NullMarked;
