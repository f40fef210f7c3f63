package io.coopcache.lab.workload;

/**
 * One request. Keys and clients are numbered from zero.
 *
 * @param client who asks; a trace that names no client gives each request the next number
 * @param bytes the size of the value, or {@link #UNKNOWN}
 * @param cost what the origin takes for this key in milliseconds, or {@link #UNKNOWN}
 */
public record Request(long client, Op op, int key, int bytes, double cost) {
  public static final int UNKNOWN = -1;

  /** The size that a value is taken to have when the workload gives none. */
  public static final int ASSUMED_BYTES = 1024;

  /** What a request does. */
  public enum Op {
    GET,
    PUT,
    REMOVE
  }

  /** A read of a value of unknown size and cost. */
  public static Request get(long client, int key) {
    return new Request(client, Op.GET, key, UNKNOWN, UNKNOWN);
  }

  /** The value's size, which is never less than one byte. */
  public int size() {
    return bytes == UNKNOWN ? ASSUMED_BYTES : Math.max(1, bytes);
  }

  public double costOr(double originCost) {
    return cost < 0 ? originCost : cost;
  }
}
