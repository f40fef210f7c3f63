package io.coopcache.lab.workload;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.math.IntMath;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * Who wants what in the synthetic workload of Korupolu and Dahlin. Every cluster of a full tree,
 * leaves included, owns some objects, and a member asks only for those of the clusters that contain
 * it. Members are numbered cluster by cluster; keys level by level, the leaves' first.
 */
public final class PaperDemand {
  private static final int MAX_KEYS = 100_000_000;
  private static final int MAX_LEVELS = 16;

  /** How requests spread over one cluster's objects: equally, or as 1/k. */
  public enum Pattern {
    UNIFORM,
    ZIPF
  }

  private final int levels;
  private final int degree;
  private final int objects;
  private final Pattern pattern;
  private final Weights byLevel;
  private final Weights byRank;
  private final int[] firstKey;

  /**
   * Describes the demand in a tree with {@code degree ^ levels} members.
   *
   * @param objects how many objects each cluster owns
   * @param sharing level {@code i} gets a share of the requests proportional to {@code sharing ^ i}
   */
  public PaperDemand(int levels, int degree, int objects, double sharing, Pattern pattern) {
    checkArgument(levels >= 1 && levels <= MAX_LEVELS, "levels must be from 1 to %s", MAX_LEVELS);
    checkArgument(degree >= 1, "degree must be at least 1");
    checkArgument(objects >= 1, "objects must be at least 1");
    checkArgument(
        sharing > 0 && Double.isFinite(Math.pow(sharing, levels)), "sharing must be above 0");
    checkArgument(
        Math.pow(degree, levels) * objects <= MAX_KEYS,
        "levels, degree and objects make more than %s keys",
        MAX_KEYS);
    this.levels = levels;
    this.degree = degree;
    this.objects = objects;
    this.pattern = pattern;
    byLevel = new Weights(levels + 1, level -> StrictMath.pow(sharing, level));
    byRank = Weights.zipf(objects, pattern == Pattern.ZIPF ? 1 : 0);
    firstKey = new int[levels + 2];
    for (int level = 0; level <= levels; level++) {
      firstKey[level + 1] = firstKey[level] + IntMath.pow(degree, levels - level) * objects;
    }
  }

  /** The paper's defaults: 3 levels of degree 3, 25 objects a cluster, and a sharing of 0.75. */
  public static PaperDemand standard(Pattern pattern) {
    return new PaperDemand(3, 3, 25, 0.75, pattern);
  }

  public int members() {
    return IntMath.pow(degree, levels);
  }

  public int keys() {
    return firstKey[levels + 1];
  }

  /** A member's room, as a percentage of the keys that it asks for, rounded down. */
  public int room(double cachePercent) {
    return (int) (cachePercent * (levels + 1) * objects / 100);
  }

  /** The exact share of a busy member's requests that goes to each key. They sum to 1. */
  public double[] frequencies(int member) {
    double[] shares = new double[keys()];
    for (int level = 0; level <= levels; level++) {
      for (int rank = 0; rank < objects; rank++) {
        shares[key(member, level, rank)] = byLevel.share(level) * byRank.share(rank);
      }
    }
    return shares;
  }

  /**
   * Draws independent requests from this demand.
   *
   * @param idleFactor one member in this many is busy: client {@code n} has the demand of member
   *     {@code n * idleFactor}
   */
  public Workload workload(long requests, int idleFactor, long seed) {
    checkArgument(requests >= 1, "requests must be at least 1");
    checkArgument(idleFactor >= 1, "idle must be at least 1");
    return new Drawn(requests, idleFactor, seed);
  }

  private int key(int member, int level, int rank) {
    return firstKey[level] + member / IntMath.pow(degree, level) * objects + rank;
  }

  private final class Drawn implements Workload {
    private final long requests;
    private final int idleFactor;
    private final long seed;

    Drawn(long requests, int idleFactor, long seed) {
      this.requests = requests;
      this.idleFactor = idleFactor;
      this.seed = seed;
    }

    @Override
    public String name() {
      return "paper:pattern="
          + pattern.name().toLowerCase(Locale.ROOT)
          + (idleFactor > 1 ? ",idle=" + idleFactor : "");
    }

    @Override
    public long requests() {
      return requests;
    }

    @Override
    public int keys() {
      return PaperDemand.this.keys();
    }

    @Override
    public void forEach(Consumer<Request> action) {
      SplittableRandom random = new SplittableRandom(seed);
      int clients = (members() - 1) / idleFactor + 1;
      for (long n = 0; n < requests; n++) {
        int client = random.nextInt(clients);
        int key = key(client * idleFactor, byLevel.draw(random), byRank.draw(random));
        action.accept(Request.get(client, key));
      }
    }
  }
}
