/** Turns the words of a command line into workloads, topologies and room. */
@NullMarked
package io.coopcache.lab.input;

import org.jspecify.annotations.NullMarked;
