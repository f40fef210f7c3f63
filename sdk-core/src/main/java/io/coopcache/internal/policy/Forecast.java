package io.coopcache.internal.policy;

import io.coopcache.internal.store.Copy;
import java.util.List;

/**
 * One member's estimate of how often each key will be asked of it. A key's state is its role, the
 * time of its last use and its number of uses. That lies in the copy ({@link Copy#flags}, {@link
 * Copy#usedAt}, {@link Copy#rate}) while there is one, and otherwise in the {@link History}.
 *
 * <p>The clock ticks once for each miss that the member sees, so nothing here depends on the speed
 * of the traffic, and a quiet night forgets nothing. Spans of time are multiples of the scale,
 * which follows the number of copies.
 *
 * <p>Each role has rates of its own, since a home sees only what the members below it missed.
 */
final class Forecast {
  /** The role of a key's root home. Other members have the number of clusters they are home of. */
  static final int ROOT = 3;

  private static final int MIN_SCALE = 64;
  private static final int FIRST_SCALE = 512;
  private static final int MAX_SCALE = 1 << 22;
  private static final int MIN_HISTORY_KEYS = 1024;
  private static final float HISTORY_ALONE = 1.5f;
  private static final float HISTORY_IN_GROUP = 6;

  /** Uses closer together than this count as a part of one: a burst says little of next week. */
  private static final float BURST = 0.125f;

  /** The mean life of a use in a key's count. Ages, which are learned, do the fine work. */
  private static final float USE_LIFE = 64;

  /** The mean life of evidence about rates, and so how fast a new workload is learned. */
  private static final float EVIDENCE_LIFE = 16;

  private static final int MIN_EVIDENCE_TICKS = 2048;
  private static final int MIN_REFIT_TICKS = 64;
  private static final int MAX_TICKS_PER_SAMPLE = 16;

  private final List<Copy> copies;
  private final int maxScale;
  private final boolean inGroup;
  private int scale;
  private ReuseRates[] rates;
  private History history;
  private int held;
  private int now;
  private int untilSample;
  private int sinceRefit;
  private int sweep;
  private int seed;

  /** {@code copies} is a live view of the member's copies. */
  Forecast(List<Copy> copies, long maxEntries, boolean inGroup) {
    this.copies = copies;
    this.inGroup = inGroup;
    held = copies.size();
    maxScale = (int) Math.max(1, Math.min(maxEntries, MAX_SCALE));
    rescale(FIRST_SCALE);
  }

  /** Wraps. */
  int now() {
    return now;
  }

  /** The number of copies, those set aside included. */
  int held() {
    return held;
  }

  int age(Copy copy) {
    return (now - copy.usedAt) & Integer.MAX_VALUE;
  }

  /** Expected requests per tick. */
  float rate(Copy copy) {
    return rates[copy.flags].rate(age(copy), copy.rate);
  }

  /** The rate of a key that has no copy here, or 0 if the key is not known. */
  float rate(long keyHash) {
    int slot = history.find(keyHash);
    return slot == History.ABSENT ? 0 : rateAt(slot);
  }

  /** Counts a request for a key that has no copy here, and returns its rate from now on. */
  float onMiss(long keyHash, int role) {
    tick();
    int slot = history.find(keyHash);
    float uses = usesAfterMiss(slot);
    history.set(
        slot == History.ABSENT ? vacate(keyHash) : slot, keyHash, role, now, uses, random());
    return rates[role].rate(0, uses);
  }

  /** Starts a copy whose arrival is the only sign of its miss. */
  void onMissAndAdd(Copy copy) {
    tick();
    int slot = history.find(copy.keyHash());
    start(copy, slot, 0, usesAfterMiss(slot));
  }

  /** Starts a copy whose request, if it had one, is counted already. */
  void onAdd(Copy copy, int role) {
    int slot = history.find(copy.keyHash());
    if (slot == History.ABSENT) {
      tick();
    }
    start(copy, slot, role, slot == History.ABSENT ? 1 : history.uses(slot));
  }

  void onHit(Copy copy) {
    copy.rate = use(copy.flags, age(copy), copy.rate);
    copy.usedAt = now;
  }

  void onRemove(Copy copy, boolean evicted) {
    held--;
    if (evicted && scale > MIN_SCALE && held < scale / 3) {
      rescale(Math.max(MIN_SCALE, held * 3 / 2));
    }
    if (age(copy) < history.maxAge()) {
      long keyHash = copy.keyHash();
      history.set(vacate(keyHash), keyHash, copy.flags, copy.usedAt, copy.rate, random());
    }
  }

  /** A number from 0 to {@code bound - 1}, the same in every run. */
  int random(int bound) {
    return (int) ((Integer.toUnsignedLong(random()) * bound) >>> 32);
  }

  private int random() {
    seed = seed * 1_664_525 + 1_013_904_223;
    return seed;
  }

  private void start(Copy copy, int slot, int role, float uses) {
    if (slot != History.ABSENT) {
      history.forget(slot);
    }
    copy.flags = (byte) role;
    copy.usedAt = now;
    copy.rate = uses;
    if (++held > scale && scale < maxScale) {
      rescale(scale + scale / 2);
    }
  }

  private float usesAfterMiss(int slot) {
    return slot == History.ABSENT
        ? 1
        : use(history.role(slot), history.age(slot, now), history.uses(slot));
  }

  /** Learns from a use, and returns the key's new number of uses. */
  private float use(int role, int age, float uses) {
    rates[role].onUse(age, uses);
    float gap = (float) age / scale;
    return 1 + (uses - 1) / (1 + gap / USE_LIFE) + Math.min(1, gap / BURST);
  }

  private float rateAt(int slot) {
    return rates[history.role(slot)].rate(history.age(slot, now), history.uses(slot));
  }

  /** The slot for this key whose present key is least likely to come back. */
  private int vacate(long keyHash) {
    int first = history.firstSlot(keyHash);
    int chosen = first;
    float lowest = Float.POSITIVE_INFINITY;
    for (int slot = first; slot < first + History.WAYS; slot++) {
      float rate = history.isFree(slot) ? 0 : rateAt(slot);
      if (rate < lowest) {
        lowest = rate;
        chosen = slot;
      }
    }
    return chosen;
  }

  private void tick() {
    if (--untilSample <= 0) {
      untilSample = Math.max(1, Math.min(scale / 256, MAX_TICKS_PER_SAMPLE));
      sampleWaits(untilSample);
    }
    now++;
    if (++sinceRefit >= Math.max(MIN_REFIT_TICKS, scale / 8)) {
      float kept = 1 - sinceRefit / Math.max(MIN_EVIDENCE_TICKS, EVIDENCE_LIFE * scale);
      for (ReuseRates role : rates) {
        role.refit(kept);
      }
      sinceRefit = 0;
    }
  }

  /** One copy and one set of the history stand for all the keys that waited through these ticks. */
  private void sampleWaits(int ticks) {
    if (!copies.isEmpty()) {
      Copy copy = copies.get(random(copies.size()));
      rates[copy.flags].onWait(age(copy), copy.rate, (float) ticks * copies.size());
    }
    sweep = sweep + History.WAYS < history.length() ? sweep + History.WAYS : 0;
    float waited = (float) ticks * history.length() / History.WAYS;
    for (int slot = sweep; slot < sweep + History.WAYS; slot++) {
      int age = history.age(slot, now);
      if (age > history.maxAge()) {
        history.forget(slot);
      } else if (!history.isFree(slot)) {
        rates[history.role(slot)].onWait(age, history.uses(slot), waited);
      }
    }
  }

  /** Tables start small and follow the number of copies. Only the copies keep their state. */
  private void rescale(int wanted) {
    scale = Math.min(wanted, maxScale);
    int keys = (int) (scale * (inGroup ? HISTORY_IN_GROUP : HISTORY_ALONE));
    history = new History(Math.max(MIN_HISTORY_KEYS, keys), scale / 32);
    rates = new ReuseRates[inGroup ? ROOT + 1 : 1];
    for (int role = 0; role < rates.length; role++) {
      rates[role] = new ReuseRates(scale);
    }
  }
}
