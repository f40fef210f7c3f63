package io.coopcache.internal.policy;

/**
 * Learns how soon a key is asked for again, from the age of its last use and two counts of the uses
 * before that, one that fades fast and one that lasts:
 *
 * <pre>rate = byAge(age) + byRecent(age) × recent + byLasting(age) × lasting</pre>
 *
 * <p>Each curve is the requests that it explains over the time that keys were seen to wait, by
 * octave of age. Where keys come in bursts the first curve wins and the ranking is close to LRU;
 * where popularity lasts the third does and it is close to LFU; where it shifts, the second. A scan
 * adds waiting and no requests, so it lowers the worth of keys seen once.
 *
 * <p>Time is in ticks, and {@code scale} is about the number of copies that the member holds.
 */
final class ReuseRates {
  private static final int OCTAVES = 14;

  /** Rates are looked up by quarter of an octave. */
  private static final int STEPS = 4;

  /** The first octave of age ends at this share of the scale. */
  private static final float FIRST_OCTAVE = 1 / 64f;

  /** The first guess weighs as much as this many requests in each octave. */
  private static final float GUESS_WEIGHT = 8;

  /** Octaves on either side that lend their evidence, each half as much as the one before. */
  private static final int SMOOTHING = 2;

  private final float perTick;
  private final Curve byAge;
  private final Curve byRecent;
  private final Curve byLasting;

  ReuseRates(int scale) {
    perTick = 1 / (FIRST_OCTAVE * scale);
    byAge = new Curve(0.12f / scale, 0.25f);
    byRecent = new Curve(0.06f / scale, 4);
    byLasting = new Curve(0.015f / scale, 16);
  }

  /** Expected requests per tick. */
  float rate(int age, float recent, float lasting) {
    int step = step(age);
    return byAge.rates[step] + byRecent.rates[step] * recent + byLasting.rates[step] * lasting;
  }

  /** A key in this state was asked for. The curves share the credit as they share the rate. */
  void onUse(int age, float recent, float lasting) {
    int step = step(age);
    float share = 1 / rate(age, recent, lasting);
    byAge.requests[step / STEPS] += share * byAge.rates[step];
    byRecent.requests[step / STEPS] += share * byRecent.rates[step] * recent;
    byLasting.requests[step / STEPS] += share * byLasting.rates[step] * lasting;
  }

  /** Keys in this state waited for this many ticks in all. */
  void onWait(int age, float recent, float lasting, float ticks) {
    int octave = step(age) / STEPS;
    byAge.waits[octave] += ticks;
    byRecent.waits[octave] += ticks * recent;
    byLasting.waits[octave] += ticks * lasting;
  }

  /** Takes in the evidence so far, and then keeps this share of it. */
  void refit(float kept) {
    byAge.refit(kept);
    byRecent.refit(kept);
    byLasting.refit(kept);
  }

  /** A float's exponent and first two bits of mantissa are a logarithm in quarters. */
  private int step(int age) {
    int bits = Float.floatToRawIntBits(1 + age * perTick) - Float.floatToRawIntBits(1);
    return Math.min(bits >>> 21, OCTAVES * STEPS - 1);
  }

  private static final class Curve {
    final float[] guess = new float[OCTAVES];
    final float[] requests = new float[OCTAVES];
    final float[] waits = new float[OCTAVES];
    final float[] rates = new float[OCTAVES * STEPS];

    /** Starts from a guess that has fallen to half at {@code halfAge} times the scale. */
    Curve(float firstRate, float halfAge) {
      for (int octave = 0; octave < OCTAVES; octave++) {
        float age = (1.5f * (1 << octave) - 1) * FIRST_OCTAVE;
        guess[octave] = firstRate / (1 + age / halfAge);
      }
      refit(1);
    }

    void refit(float kept) {
      float[] fitted = new float[OCTAVES];
      for (int octave = 0; octave < OCTAVES; octave++) {
        fitted[octave] = observed(octave);
      }
      for (int octave = 0; octave < OCTAVES; octave++) {
        fitted[octave] = bestMeanFrom(octave, fitted);
        requests[octave] = fade(requests[octave], kept);
        waits[octave] = fade(waits[octave], kept);
      }
      for (int step = 0; step < rates.length; step++) {
        float at = Math.max(0, (step + 0.5f) / STEPS - 0.5f);
        int below = (int) at;
        int above = Math.min(below + 1, OCTAVES - 1);
        rates[step] = fitted[below] + (fitted[above] - fitted[below]) * (at - below);
      }
    }

    /** Stops short of the subnormal floats, with which arithmetic is slow. */
    private static float fade(float evidence, float kept) {
      return evidence < 1e-6f ? 0 : evidence * kept;
    }

    private float observed(int octave) {
      float seen = GUESS_WEIGHT;
      float guessed = GUESS_WEIGHT;
      int last = Math.min(OCTAVES - 1, octave + SMOOTHING);
      for (int near = Math.max(0, octave - SMOOTHING); near <= last; near++) {
        float weight = 1f / (1 << Math.abs(near - octave));
        seen += weight * requests[near];
        guessed += weight * waits[near] * guess[near];
      }
      return guess[octave] * seen / guessed;
    }

    /** A key whose time is yet to come, as in a loop, is worth the best wait that lies ahead. */
    private static float bestMeanFrom(int octave, float[] rates) {
      float best = 0;
      float requests = 0;
      float ticks = 0;
      for (int later = octave; later < OCTAVES; later++) {
        requests += rates[later] * (1 << later);
        ticks += 1 << later;
        if (requests > best * ticks) {
          best = requests / ticks;
        }
      }
      return best;
    }
  }
}
