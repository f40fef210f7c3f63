package io.coopcache.lab.cost;

import io.coopcache.lab.workload.Request;

/** A group of caches that serves one request at a time, and tells a {@link Meter} what it took. */
public interface Deployment {
  void serve(int member, Request request);

  /** What the group sends to keep its leases once it is deployed, whatever the requests. */
  default double heartbeatsPerSecond() {
    return 0;
  }
}
