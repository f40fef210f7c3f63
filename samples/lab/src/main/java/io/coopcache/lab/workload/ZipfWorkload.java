package io.coopcache.lab.workload;

import static com.google.common.base.Preconditions.checkArgument;

import io.coopcache.lab.workload.Request.Op;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * Independent requests for keys of Zipf popularity, which the busy members take in turn.
 *
 * @param objects how many keys are ranked by popularity
 * @param alpha the key of rank {@code k} is asked for in proportion to {@code 1 / k ^ alpha}
 * @param writes the share of those requests that are puts
 * @param shifts how often, evenly over the run, the ranks are dealt afresh among the keys
 * @param scans the share of all requests that read, in {@value #SCANS} bursts, keys never seen
 *     again
 */
public record ZipfWorkload(
    long requests, int objects, double alpha, double writes, int shifts, double scans, long seed)
    implements Workload {
  private static final int SCANS = 10;
  private static final int MAX_KEYS = 100_000_000;

  public ZipfWorkload {
    checkArgument(requests >= 1, "requests must be at least 1");
    checkArgument(objects >= 1 && objects <= MAX_KEYS, "keys must be from 1 to %s", MAX_KEYS);
    checkArgument(alpha >= 0 && Double.isFinite(alpha), "alpha must be 0 or more");
    checkArgument(writes >= 0 && writes < 1, "writes must be at least 0 and below 1 (100%)");
    checkArgument(shifts >= 0 && shifts < requests, "shifts must be at least 0 and below requests");
    checkArgument(scans >= 0 && scans < 1, "scans must be at least 0 and below 1 (100%)");
    checkArgument(requests * scans <= MAX_KEYS, "scans would read more than %s keys", MAX_KEYS);
  }

  /** Reads only, of steady popularity. */
  public static ZipfWorkload steady(long requests, int objects, double alpha, long seed) {
    return new ZipfWorkload(requests, objects, alpha, 0, 0, 0, seed);
  }

  @Override
  public String name() {
    return "zipf:alpha="
        + alpha
        + (writes > 0 ? ",writes=" + writes : "")
        + (shifts > 0 ? ",shifts=" + shifts : "")
        + (scans > 0 ? ",scans=" + scans : "");
  }

  @Override
  public int keys() {
    return Math.toIntExact(objects + SCANS * scanLength());
  }

  @Override
  public void forEach(Consumer<Request> action) {
    SplittableRandom random = new SplittableRandom(seed);
    Weights popularity = Weights.zipf(objects, alpha);
    int[] keyOfRank = new int[objects];
    Arrays.setAll(keyOfRank, rank -> rank);
    long phase = (requests + shifts) / (shifts + 1L);
    long period = scanPeriod();
    long scanStart = (period - scanLength()) / 2;
    long scanEnd = scanStart + scanLength();
    int nextScanKey = objects;
    for (long n = 0; n < requests; n++) {
      if (n > 0 && n % phase == 0) {
        shuffle(keyOfRank, random);
      }
      if (n % period >= scanStart && n % period < scanEnd) {
        action.accept(Request.get(n, nextScanKey++));
      } else {
        int key = keyOfRank[popularity.draw(random)];
        Op op = random.nextDouble() < writes ? Op.PUT : Op.GET;
        action.accept(new Request(n, op, key, Request.UNKNOWN, Request.UNKNOWN));
      }
    }
  }

  private long scanPeriod() {
    return (requests + SCANS - 1) / SCANS;
  }

  private long scanLength() {
    return Math.round(scanPeriod() * scans);
  }

  private static void shuffle(int[] keys, SplittableRandom random) {
    for (int i = keys.length - 1; i > 0; i--) {
      int other = random.nextInt(i + 1);
      int moved = keys[i];
      keys[i] = keys[other];
      keys[other] = moved;
    }
  }
}
