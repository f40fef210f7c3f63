/** The JCache provider. */
@NullMarked
package io.coopcache.jcache;

import org.jspecify.annotations.NullMarked;
