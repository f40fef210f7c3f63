/** The parts of the Spring Boot auto-configuration. */
@NullMarked
package io.coopcache.spring.internal;

import org.jspecify.annotations.NullMarked;
