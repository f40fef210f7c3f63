/** Keeps a group's messages from all who do not know its secret. */
@NullMarked
package io.coopcache.internal.security;

import org.jspecify.annotations.NullMarked;
