/** Reruns the main comparison of each paper whose policy CoopCache ships. */
@NullMarked
package io.coopcache.lab.papers;

import org.jspecify.annotations.NullMarked;
