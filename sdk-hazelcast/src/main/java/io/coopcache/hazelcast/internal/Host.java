package io.coopcache.hazelcast.internal;

import com.hazelcast.core.HazelcastInstance;

/** Where a transport gets its Hazelcast instance. */
interface Host {
  /** Returns a running instance, starting one if that is ours to do. May block. */
  HazelcastInstance acquire();

  /** Tells whether {@link #acquire} can replace an instance that has stopped. */
  boolean restarts();

  /** Says, for a log line, where the instance listens and where it looks for others. */
  String describe();

  /** Stops the instance if we started it. */
  void release();
}
