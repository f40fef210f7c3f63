/** The placement algorithms beside the exact optimum, on known frequencies. */
@NullMarked
package io.coopcache.lab.plan;

import org.jspecify.annotations.NullMarked;
