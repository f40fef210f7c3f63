/** A bookshop whose instances share their Spring and Hibernate caches. */
@NullMarked
package io.coopcache.shop;

import org.jspecify.annotations.NullMarked;
