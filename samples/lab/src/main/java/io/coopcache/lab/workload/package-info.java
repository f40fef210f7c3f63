/** Streams of requests, and the generators that make them. */
@NullMarked
package io.coopcache.lab.workload;

import org.jspecify.annotations.NullMarked;
