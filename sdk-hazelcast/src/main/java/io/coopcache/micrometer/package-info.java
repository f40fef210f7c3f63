/** Exports CoopCache's statistics to Micrometer. */
@NullMarked
package io.coopcache.micrometer;

import org.jspecify.annotations.NullMarked;
