package io.coopcache.internal.view;

import io.coopcache.internal.wire.MalformedException;
import io.coopcache.internal.wire.WireIn;
import io.coopcache.internal.wire.WireOut;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The members of a group, ordered by location so that each cluster is a range of indexes. */
public final class View {
  public static final View NONE = new View(ViewId.NONE, List.of());

  private final ViewId id;
  private final List<MemberInfo> members;
  private final Map<Long, Integer> indexes = new HashMap<>();

  public View(ViewId id, Collection<MemberInfo> members) {
    this.id = id;
    this.members = members.stream().sorted(View::byLocation).toList();
    for (MemberInfo member : this.members) {
      if (indexes.put(member.id(), indexes.size()) != null) {
        throw new MalformedException("A view lists a member twice");
      }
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
    return members.get(index).id();
  }

  /** Returns -1 for a member that is not in this view. */
  public int indexOf(long member) {
    return indexes.getOrDefault(member, -1);
  }

  public boolean contains(long member) {
    return indexes.containsKey(member);
  }

  public void write(WireOut out) {
    id.write(out);
    out.writeList(members, member -> member.write(out));
  }

  public static View read(WireIn in) {
    return new View(ViewId.read(in), in.readList(MemberInfo::read));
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
