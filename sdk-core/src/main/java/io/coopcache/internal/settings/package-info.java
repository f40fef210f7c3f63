/** Reads and checks the settings of a manager and its caches. */
@NullMarked
package io.coopcache.internal.settings;

import org.jspecify.annotations.NullMarked;
