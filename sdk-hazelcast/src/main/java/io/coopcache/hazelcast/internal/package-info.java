/** The transport over Hazelcast topics, and the Hazelcast member that we start for it. */
@NullMarked
package io.coopcache.hazelcast.internal;

import org.jspecify.annotations.NullMarked;
