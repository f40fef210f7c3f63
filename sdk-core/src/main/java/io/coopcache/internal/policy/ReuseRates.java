package io.coopcache.internal.policy;

/**
 * Learns how soon a key is asked for again, from its age and its number of uses:
 *
 * <pre>rate = recency(age) + frequency(age) × (uses − 1)</pre>
 *
 * <p>Each curve is the requests that it explains over the time that keys were seen to wait, by
 * octave of age. Where keys come in bursts the first curve wins and the ranking is close to LRU;
 * where popularity lasts the second does and it is close to LFU. A scan adds waiting and no
 * requests, so it lowers the worth of keys seen once.
 *
 * <p>Time is in ticks, and {@code scale} is about the number of copies that the member holds.
 */
final class ReuseRates {
  private static final int OCTAVES = 16;

  /** Rates are looked up by quarter of an octave. */
  private static final int STEPS = 4;

  /** The first octave of age ends at this share of the scale. */
  private static final float FIRST_OCTAVE = 1 / 64f;

  /** The first guess weighs as much as this many requests in each octave. */
  private static final float GUESS_WEIGHT = 8;

  /** Octaves on either side that lend their evidence, each half as much as the one before. */
  private static final int SMOOTHING = 2;

  private static final float RECENCY_GUESS = 0.03f;
  private static final float FREQUENCY_GUESS = 0.025f;

  private final float perTick;
  private final Curve recency = new Curve();
  private final Curve frequency = new Curve();

  ReuseRates(int scale) {
    perTick = 1 / (FIRST_OCTAVE * scale);
    for (int octave = 0; octave < OCTAVES; octave++) {
      float age = (1.5f * (1 << octave) - 1) * FIRST_OCTAVE;
      recency.guess[octave] = RECENCY_GUESS / (age + 0.25f) / scale;
      frequency.guess[octave] = FREQUENCY_GUESS / (1 + age / 16) / scale;
    }
    refit(1);
  }

  /** Expected requests per tick. */
  float rate(int age, float uses) {
    int step = step(age);
    return recency.rates[step] + frequency.rates[step] * (uses - 1);
  }

  /** A key in this state was asked for. The curves share the credit as they share the rate. */
  void onUse(int age, float uses) {
    int step = step(age);
    float share = recency.rates[step] / rate(age, uses);
    recency.requests[step / STEPS] += share;
    frequency.requests[step / STEPS] += 1 - share;
  }

  /** Keys in this state waited for this many ticks in all. */
  void onWait(int age, float uses, float ticks) {
    int octave = step(age) / STEPS;
    recency.waits[octave] += ticks;
    frequency.waits[octave] += ticks * (uses - 1);
  }

  /** Takes in the evidence so far, and then keeps this share of it. */
  void refit(float kept) {
    recency.refit(kept);
    frequency.refit(kept);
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

    void refit(float kept) {
      float[] fitted = new float[OCTAVES];
      for (int octave = 0; octave < OCTAVES; octave++) {
        fitted[octave] = observed(octave);
      }
      for (int octave = 0; octave < OCTAVES; octave++) {
        fitted[octave] = bestMeanFrom(octave, fitted);
        requests[octave] *= kept;
        waits[octave] *= kept;
      }
      for (int step = 0; step < rates.length; step++) {
        float at = Math.max(0, (step + 0.5f) / STEPS - 0.5f);
        int below = (int) at;
        int above = Math.min(below + 1, OCTAVES - 1);
        rates[step] = fitted[below] + (fitted[above] - fitted[below]) * (at - below);
      }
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
