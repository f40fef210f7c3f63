/** Sets CoopCache up in a Spring Boot 3.5 or 4 application. */
@NullMarked
package io.coopcache.spring;

import org.jspecify.annotations.NullMarked;
