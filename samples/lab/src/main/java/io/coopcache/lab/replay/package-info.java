/** Runs a workload against a policy or a layout. */
@NullMarked
package io.coopcache.lab.replay;

import org.jspecify.annotations.NullMarked;
