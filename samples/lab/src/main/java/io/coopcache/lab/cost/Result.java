package io.coopcache.lab.cost;

import io.coopcache.internal.store.Room;

/**
 * What one run measured after its warm-up. Costs are in milliseconds.
 *
 * @param meanCost over all requests, writes included
 * @param localShare the share of reads that the asker's own copy answered; the next two likewise
 * @param byteHitRate the share of the bytes read that did not come from the origin
 * @param messages per request, with hand-offs, notices and the planner's, but not heartbeats
 * @param plannerMessages those of {@code messages} that the planner caused
 * @param heartbeatsPerSecond over the whole group; they follow time and not requests
 * @param crossZoneBytes a total for the run, without heartbeats
 * @param loads how often the origin was called
 */
public record Result(
    String policy,
    Room room,
    long requests,
    double meanCost,
    double p99Cost,
    double localShare,
    double peerShare,
    double loadShare,
    double byteHitRate,
    double messages,
    double plannerMessages,
    double heartbeatsPerSecond,
    long crossZoneBytes,
    long loads) {

  /** The share of reads that the group answered. */
  public double hitRate() {
    return localShare + peerShare;
  }
}
