package io.coopcache.internal.policy;

import io.coopcache.internal.store.Copy;
import java.util.List;

/**
 * One member's estimate of how often each key will be asked of it. A key's state is its role, the
 * time of its last use, and its recent and lasting counts of earlier uses. That lies in the copy
 * ({@link Copy#flags}, {@link Copy#usedAt}, {@link Copy#rank}, {@link Copy#rate}) while there is
 * one, and otherwise in the {@link History}.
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

  /** The mean life of a use in each count. How much each count matters is learned. */
  private static final float RECENT_LIFE = 3;

  private static final float LASTING_LIFE = 64;

  /** The mean life of evidence about rates, and so how fast a new workload is learned. */
  private static final float EVIDENCE_LIFE = 16;

  /** Expected requests in the time that it takes to replace every copy. */
  private static final float HOPELESS = 0.005f;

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
    return rates[copy.flags].rate(age(copy), (float) copy.rank, copy.rate);
  }

  /** Whether so few requests are expected that no other victim could be noticeably better. */
  boolean isHopeless(Copy copy) {
    return rate(copy) * scale < HOPELESS;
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
    float recent = 0;
    float lasting = 0;
    if (slot == History.ABSENT) {
      slot = vacate(keyHash);
    } else {
      int age = history.age(slot, now);
      rates[history.role(slot)].onUse(age, history.recent(slot), history.lasting(slot));
      recent = recentAfter(age, history.recent(slot));
      lasting = lastingAfter(age, history.lasting(slot));
    }
    history.set(slot, keyHash, role, now, recent, lasting, random());
    return rates[role].rate(0, recent, lasting);
  }

  /** Starts a copy whose arrival is the only sign of its miss. */
  void onMissAndAdd(Copy copy) {
    tick();
    if (recall(copy)) {
      onHit(copy);
    }
    grow();
  }

  /** Starts a copy whose request, if it had one, is counted already. */
  void onAdd(Copy copy, int role) {
    if (!recall(copy)) {
      tick();
    }
    copy.flags = (byte) role;
    copy.usedAt = now;
    grow();
  }

  void onHit(Copy copy) {
    int age = age(copy);
    rates[copy.flags].onUse(age, (float) copy.rank, copy.rate);
    copy.rank = recentAfter(age, (float) copy.rank);
    copy.rate = lastingAfter(age, copy.rate);
    copy.usedAt = now;
  }

  void onRemove(Copy copy, boolean evicted) {
    held--;
    if (evicted && scale > MIN_SCALE && held < scale / 3) {
      rescale(Math.max(MIN_SCALE, held * 3 / 2));
    }
    if (age(copy) < history.maxAge()) {
      long keyHash = copy.keyHash();
      int slot = vacate(keyHash);
      history.set(slot, keyHash, copy.flags, copy.usedAt, (float) copy.rank, copy.rate, random());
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

  /** Moves the key's state from the history into its copy. Returns whether there was any. */
  private boolean recall(Copy copy) {
    int slot = history.find(copy.keyHash());
    if (slot == History.ABSENT) {
      copy.usedAt = now;
      return false;
    }
    copy.usedAt = now - history.age(slot, now);
    copy.rank = history.recent(slot);
    copy.rate = history.lasting(slot);
    history.forget(slot);
    return true;
  }

  private void grow() {
    if (++held > scale && scale < maxScale) {
      rescale(scale + scale / 2);
    }
  }

  private float recentAfter(int age, float recent) {
    float gap = (float) age / scale;
    float fading = 1 + gap / (2 * RECENT_LIFE);
    return (recent + Math.min(1, gap / BURST)) / (fading * fading);
  }

  private float lastingAfter(int age, float lasting) {
    float gap = (float) age / scale;
    return lasting / (1 + gap / LASTING_LIFE) + Math.min(1, gap / BURST);
  }

  private float rateAt(int slot) {
    return rates[history.role(slot)].rate(
        history.age(slot, now), history.recent(slot), history.lasting(slot));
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
      rates[copy.flags].onWait(
          age(copy), (float) copy.rank, copy.rate, (float) ticks * copies.size());
    }
    sweep = sweep + History.WAYS < history.length() ? sweep + History.WAYS : 0;
    float waited = (float) ticks * history.length() / History.WAYS;
    for (int slot = sweep; slot < sweep + History.WAYS; slot++) {
      int age = history.age(slot, now);
      if (age > history.maxAge()) {
        history.forget(slot);
      } else if (!history.isFree(slot)) {
        rates[history.role(slot)].onWait(age, history.recent(slot), history.lasting(slot), waited);
      }
    }
  }

  /** Tables start small and follow the number of copies. Only the copies keep their state. */
  private void rescale(int wanted) {
    scale = Math.min(wanted, maxScale);
    int keys = (int) (scale * (inGroup ? HISTORY_IN_GROUP : HISTORY_ALONE));
    history = new History(Math.max(MIN_HISTORY_KEYS, keys), scale / 16);
    rates = new ReuseRates[inGroup ? ROOT + 1 : 1];
    for (int role = 0; role < rates.length; role++) {
      rates[role] = new ReuseRates(scale);
    }
  }
}
