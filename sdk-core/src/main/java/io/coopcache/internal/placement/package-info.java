/** Where copies should be, as pure functions of the cluster tree, the room and the demand. */
@NullMarked
package io.coopcache.internal.placement;

import org.jspecify.annotations.NullMarked;
