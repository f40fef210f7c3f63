/** What JSR-107 asks of a cache, written once over an engine. */
@NullMarked
package io.coopcache.internal.jcache;

import org.jspecify.annotations.NullMarked;
