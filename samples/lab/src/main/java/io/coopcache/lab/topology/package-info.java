/** Where members stand, and how far apart. */
@NullMarked
package io.coopcache.lab.topology;

import org.jspecify.annotations.NullMarked;
