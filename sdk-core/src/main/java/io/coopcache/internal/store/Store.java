package io.coopcache.internal.store;

import java.util.function.BiConsumer;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a member's copies of one cache within its room. The owner finds copies by key and holds a
 * lock around every method but {@link #recordHit}.
 *
 * <p>A hit only marks its copy. The first mark also queues the copy, and the ranking catches up in
 * a batch before it next decides anything. If the queue was full, the marks are found when the copy
 * comes up for eviction.
 */
public final class Store {
  /** Past this a hit writes nothing, so threads that share a hot copy do not fight over it. */
  private static final int MAX_MARKS = 255;

  private static final int HIT_BUFFER_COPIES = 1024;

  /** Bounds one eviction's work while readers keep marking the copies that it looks at. */
  private static final int MAX_SECOND_CHANCES = 64;

  private final Room room;
  private final Ranking ranking;
  private final BiConsumer<Copy, Object> onEvict;
  private final HitBuffer hits = new HitBuffer(HIT_BUFFER_COPIES);
  private final Pins pins;
  private ObjIntConsumer<Copy> onHits = (copy, count) -> {};
  private long entries;
  private long bytes;

  /** {@code onEvict} gets each evicted copy, already retired, with the value that it held. */
  public Store(Room room, Ranking ranking, BiConsumer<Copy, Object> onEvict) {
    this.room = room;
    this.ranking = ranking;
    this.onEvict = onEvict;
    pins = new Pins(ranking);
  }

  /** Also tells {@code listener} of the hits that the ranking hears of. */
  public void onHits(ObjIntConsumer<Copy> listener) {
    onHits = listener;
  }

  /** Safe on any thread; takes no lock and allocates nothing. */
  public void recordHit(Copy copy) {
    int marks = copy.marks;
    if (marks < MAX_MARKS) {
      copy.marks = (short) (marks + 1);
      if (marks == 0) {
        hits.offer(copy);
      }
    }
  }

  /** Tells the ranking of the hits since the last call. */
  public void catchUp() {
    for (int i = 0; i < HIT_BUFFER_COPIES; i++) {
      Copy copy = hits.poll();
      if (copy == null) {
        return;
      }
      applyMarks(copy);
    }
  }

  /** Makes the ranking know all of this copy, even if the queue was full or it was set aside. */
  public void catchUp(Copy copy) {
    pins.takeBack(copy);
    applyMarks(copy);
  }

  /** Evicts this copy only when all others are pinned too. */
  public void pin(Copy copy) {
    pins.pin(copy);
  }

  public void unpin(Copy copy) {
    pins.unpin(copy);
  }

  /** Whether a copy of this size could be kept at all. */
  public boolean canHold(int copyBytes) {
    return room.maxEntries() > 0 && copyBytes <= room.maxBytes();
  }

  /** Whether a copy of this size would evict nothing. */
  public boolean hasRoomFor(int copyBytes) {
    return entries < room.maxEntries() && copyBytes <= room.maxBytes() - bytes;
  }

  /** Adds a copy that it {@link #canHold}, evicting others first, however they rank against it. */
  public void add(Copy copy) {
    catchUp();
    while (!hasRoomFor(copy.bytes)) {
      Copy victim = victim();
      if (victim == null) {
        if (pins.sacrifice()) {
          continue;
        }
        throw new IllegalStateException("A copy of " + copy.bytes + " bytes exceeds " + room);
      }
      Object value = retire(victim, true);
      if (value != null) {
        onEvict.accept(victim, value);
      }
    }
    entries++;
    bytes += copy.bytes;
    ranking.onAdd(copy);
  }

  /** Retires a copy, unless that has happened already. */
  public void remove(Copy copy) {
    applyMarks(copy);
    retire(copy, false);
  }

  /** The copy that would be evicted next. Null if there is none, or all are pinned. */
  public @Nullable Copy victim() {
    Copy victim = pins.victim();
    for (int i = 0; victim != null && victim.marks > 0 && i < MAX_SECOND_CHANCES; i++) {
      applyMarks(victim);
      victim = pins.victim();
    }
    return victim;
  }

  public Room room() {
    return room;
  }

  public long entries() {
    return entries;
  }

  public long bytes() {
    return bytes;
  }

  private void applyMarks(Copy copy) {
    int marks = copy.marks;
    if (marks > 0 && copy.value != null) {
      copy.marks = 0;
      pins.takeBack(copy);
      ranking.onHits(copy, marks);
      onHits.accept(copy, marks);
    }
  }

  private @Nullable Object retire(Copy copy, boolean evicted) {
    Object value = copy.value;
    if (value != null) {
      pins.unpin(copy);
      copy.value = null;
      entries--;
      bytes -= copy.bytes;
      ranking.onRemove(copy, evicted);
    }
    return value;
  }
}
