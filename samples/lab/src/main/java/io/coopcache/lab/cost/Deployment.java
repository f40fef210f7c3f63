package io.coopcache.lab.cost;

import io.coopcache.lab.workload.Request;

/** A group of caches that serves one request at a time, and tells a {@link Meter} what it took. */
public interface Deployment {
  void serve(int member, Request request);
}
