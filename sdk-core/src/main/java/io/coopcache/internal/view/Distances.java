package io.coopcache.internal.view;

import java.util.Arrays;
import java.util.List;

/** The round trip in milliseconds for each level of the tree, as configured or else as measured. */
public final class Distances {
  private static final float UNMEASURED_MILLIS = 0.5f;

  // A pause only ever lengthens a sample, so the estimate falls fast and rises slowly.
  private static final float FALL = 0.3f;
  private static final float RISE = 0.03f;

  private final List<Float> configured;
  private float[] measured = {};

  /** An empty list means measured. A short one repeats its last distance. */
  public Distances(List<Float> configured) {
    this.configured = List.copyOf(configured);
  }

  public void record(int level, float millis) {
    if (level >= measured.length) {
      measured = Arrays.copyOf(measured, level + 1);
    }
    float known = measured[level];
    if (known == 0) {
      measured[level] = millis;
    } else if (millis < known) {
      measured[level] += FALL * (millis - known);
    } else {
      measured[level] += RISE * Math.min(millis - known, 4 * known);
    }
  }

  /** Never less than the distance of a nearer level. */
  public float at(int level) {
    if (!configured.isEmpty()) {
      return configured.get(Math.min(level, configured.size() - 1));
    }
    float distance = 0;
    for (int i = 0; i < measured.length && (i <= level || distance == 0); i++) {
      distance = Math.max(distance, measured[i]);
    }
    return distance == 0 ? UNMEASURED_MILLIS : distance;
  }
}
