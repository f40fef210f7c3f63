package io.coopcache.internal.store;

import java.util.function.BiConsumer;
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
  private long entries;
  private long bytes;

  /** {@code onEvict} gets each evicted copy, already retired, with the value that it held. */
  public Store(Room room, Ranking ranking, BiConsumer<Copy, Object> onEvict) {
    this.room = room;
    this.ranking = ranking;
    this.onEvict = onEvict;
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

  /** The copy that would be evicted next. */
  public @Nullable Copy victim() {
    Copy victim = ranking.victim();
    for (int i = 0; victim != null && victim.marks > 0 && i < MAX_SECOND_CHANCES; i++) {
      applyMarks(victim);
      victim = ranking.victim();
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
      ranking.onHits(copy, marks);
    }
  }

  private @Nullable Object retire(Copy copy, boolean evicted) {
    Object value = copy.value;
    if (value != null) {
      copy.value = null;
      entries--;
      bytes -= copy.bytes;
      ranking.onRemove(copy, evicted);
    }
    return value;
  }
}
