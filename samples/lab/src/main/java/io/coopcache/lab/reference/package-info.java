/** Reruns a file of reference costs. */
@NullMarked
package io.coopcache.lab.reference;

import org.jspecify.annotations.NullMarked;
