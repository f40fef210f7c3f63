/** Assembles one member from membership, the protocol and its extensions. */
@NullMarked
package io.coopcache.internal.member;

import org.jspecify.annotations.NullMarked;
