package io.coopcache.internal.view;

import io.coopcache.internal.wire.MalformedException;
import io.coopcache.internal.wire.WireIn;
import io.coopcache.internal.wire.WireOut;
import java.util.Collection;
import java.util.List;

/** The members of a group, ordered by location so that each cluster is a range of indexes. */
public final class View {
  public static final View NONE = new View(ViewId.NONE, List.of());

  private final ViewId id;
  private final List<MemberInfo> members;
  private final long[] ids;

  /** Open addressing by id: an index plus one, or 0. Each frame asks, so nothing is boxed. */
  private final int[] slots;

  public View(ViewId id, Collection<MemberInfo> members) {
    this.id = id;
    this.members = members.stream().sorted(View::byLocation).toList();
    ids = this.members.stream().mapToLong(MemberInfo::id).toArray();
    slots = new int[Integer.highestOneBit(ids.length + 1) * 4];
    for (int index = 0; index < ids.length; index++) {
      int slot = slotOf(ids[index]);
      if (slots[slot] != 0) {
        throw new MalformedException("A view lists a member twice");
      }
      slots[slot] = index + 1;
    }
  }

  public ViewId id() {
    return id;
  }

  public List<MemberInfo> members() {
    return members;
  }

  public int size() {
    return members.size();
  }

  public long idOf(int index) {
    return ids[index];
  }

  /** Returns -1 for a member that is not in this view. */
  public int indexOf(long member) {
    return slots[slotOf(member)] - 1;
  }

  public boolean contains(long member) {
    return indexOf(member) >= 0;
  }

  public void write(WireOut out) {
    id.write(out);
    out.writeList(members, member -> member.write(out));
  }

  public static View read(WireIn in) {
    return new View(ViewId.read(in), in.readList(MemberInfo::read));
  }

  private int slotOf(long member) {
    int slot = (int) ((member * 0x9E3779B97F4A7C15L) >>> 32) & (slots.length - 1);
    while (slots[slot] != 0 && ids[slots[slot] - 1] != member) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  private static int byLocation(MemberInfo a, MemberInfo b) {
    int shared = Math.min(a.location().size(), b.location().size());
    for (int i = 0; i < shared; i++) {
      int order = a.location().get(i).compareTo(b.location().get(i));
      if (order != 0) {
        return order;
      }
    }
    int order = Integer.compare(a.location().size(), b.location().size());
    if (order == 0) {
      order = Long.compare(a.startedAt(), b.startedAt());
    }
    return order != 0 ? order : Long.compare(a.id(), b.id());
  }
}
