/** The lab's command line. */
@NullMarked
package io.coopcache.lab;

import org.jspecify.annotations.NullMarked;
