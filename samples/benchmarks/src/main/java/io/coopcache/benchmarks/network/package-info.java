/** Work across three JVMs on loopback. */
@NullMarked
package io.coopcache.benchmarks.network;

import org.jspecify.annotations.NullMarked;
