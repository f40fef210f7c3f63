/** Work within one JVM, timed by JMH. */
@NullMarked
package io.coopcache.benchmarks.local;

import org.jspecify.annotations.NullMarked;
