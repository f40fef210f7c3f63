package io.coopcache.benchmarks.subject;

/** The contenders that span JVMs. */
public enum Clustered {
  COOPCACHE("CoopCache"),
  ICACHE("Hazelcast ICache"),
  NEAR_CACHE("Hazelcast near cache"),
  SECRET("CoopCache with a secret");

  private final String label;

  Clustered(String label) {
    this.label = label;
  }

  /** Members start in order, each once the one before has. */
  public Provider start(Loopback loopback, int member) {
    return switch (this) {
      case COOPCACHE, SECRET -> new Ours(loopback, member, this == SECRET);
      case ICACHE, NEAR_CACHE -> new Grid(loopback, member, this == NEAR_CACHE);
    };
  }

  @Override
  public String toString() {
    return label;
  }
}
