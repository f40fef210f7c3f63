/** Who is in the group, and the cluster tree that their locations form. */
@NullMarked
package io.coopcache.internal.view;

import org.jspecify.annotations.NullMarked;
