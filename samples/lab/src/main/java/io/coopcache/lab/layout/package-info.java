/** The caches that teams run today, modelled for comparison. */
@NullMarked
package io.coopcache.lab.layout;

import org.jspecify.annotations.NullMarked;
