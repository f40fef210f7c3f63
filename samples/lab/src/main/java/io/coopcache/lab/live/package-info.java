/** Plays a workload through real JVMs that form a group on loopback. */
@NullMarked
package io.coopcache.lab.live;

import org.jspecify.annotations.NullMarked;
