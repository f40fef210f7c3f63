package io.coopcache.lab.papers;

import io.coopcache.lab.workload.Request;
import io.coopcache.lab.workload.Workload;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * A workload as Zhang and Wu play it: each request goes to a member at random. A key of unknown
 * size gets one between 256 bytes and 64 KB, evenly on a log scale.
 */
record Scattered(Workload workload, int members, long seed) implements Workload {
  @Override
  public String name() {
    return workload.name();
  }

  @Override
  public long requests() {
    return workload.requests();
  }

  @Override
  public int keys() {
    return workload.keys();
  }

  @Override
  public void forEach(Consumer<Request> action) {
    // Not the seed itself, whose numbers a generated workload has used to pick its keys.
    SplittableRandom random = new SplittableRandom(seed).split();
    workload.forEach(
        request ->
            action.accept(
                new Request(
                    random.nextInt(members),
                    request.op(),
                    request.key(),
                    bytesOf(request),
                    request.cost())));
  }

  /** The room that one copy of every key takes. */
  long distinctBytes() {
    int[] sizes = new int[keys()];
    forEach(request -> sizes[request.key()] = request.size());
    return Arrays.stream(sizes).asLongStream().sum();
  }

  private static int bytesOf(Request request) {
    return request.bytes() != Request.UNKNOWN
        ? request.bytes()
        : (int) Math.pow(2, new SplittableRandom(request.key()).nextDouble(8, 16));
  }
}
