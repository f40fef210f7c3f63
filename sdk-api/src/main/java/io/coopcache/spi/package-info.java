/** The seam between a group's protocol and the network that carries it. */
@NullMarked
package io.coopcache.spi;

import org.jspecify.annotations.NullMarked;
