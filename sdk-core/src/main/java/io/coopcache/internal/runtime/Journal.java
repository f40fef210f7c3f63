package io.coopcache.internal.runtime;

import io.coopcache.internal.protocol.Extension;
import io.coopcache.internal.protocol.Protocol;
import io.coopcache.internal.view.MemberInfo;
import io.coopcache.internal.view.View;
import io.coopcache.internal.wire.Message;
import io.coopcache.internal.wire.MessageTypes;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs the faults that a group gets over by itself, so that their cost has an explanation. */
final class Journal implements Extension {
  private static final Logger log = LoggerFactory.getLogger(Journal.class);

  private final Protocol protocol;
  private View before = View.NONE;
  private boolean hasServed;

  Journal(Protocol protocol) {
    this.protocol = protocol;
  }

  @Override
  public void onView() {
    View view = protocol.view();
    List<String> lost =
        before.members().stream()
            .filter(
                member ->
                    !view.contains(member.id()) && !protocol.membership().hasLeft(member.id()))
            .map(MemberInfo::name)
            .toList();
    if (!lost.isEmpty()) {
      log.warn(
          "Lost touch with {}: crashed, frozen or cut off. The group goes on with {} members",
          lost,
          view.size());
    }
    before = view;
  }

  @Override
  public void onServing() {
    hasServed = true;
  }

  /** A member that has just started is told to drop its copies too, and has none. */
  @Override
  public void onLapse() {
    if (hasServed && protocol.membership().isSeasoned()) {
      hasServed = false;
      log.warn(
          "Dropped this member's copies, since writes may have finished while it was apart from others");
    }
  }

  @Override
  public void addTypes(MessageTypes types) {}

  @Override
  public boolean onMessage(int from, Message message) {
    return false;
  }
}
