package io.coopcache.internal.planner;

import io.coopcache.PlannerRound;
import io.coopcache.internal.planner.PlannerMessages.Due;
import io.coopcache.internal.planner.PlannerMessages.End;
import io.coopcache.internal.planner.PlannerMessages.Offer;
import io.coopcache.internal.planner.PlannerMessages.Summaries;
import io.coopcache.internal.planner.PlannerMessages.Verdict;
import io.coopcache.internal.protocol.Extension;
import io.coopcache.internal.protocol.GroupCache;
import io.coopcache.internal.protocol.Protocol;
import io.coopcache.internal.wire.Message;
import io.coopcache.internal.wire.MessageTypes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One member's part in planning. Requests are counted in windows, and a round goes as follows.
 *
 * <ol>
 *   <li>A member whose window is full tells the cache's {@link Pacer}, which ends it everywhere.
 *   <li>Each member's {@link Summary} of each key range climbs that range's tree of homes.
 *   <li>The root home has the {@link Judge} compute a plan from the earlier windows and try it on
 *       the latest, and sends every member the verdict.
 *   <li>Members pin their planned copies, and fetch the missing ones from peers.
 * </ol>
 *
 * <p>Nothing here is needed for coherence: the planner only pins and fetches. So a view change just
 * drops plans and rounds, and the next round runs at the new view's homes.
 *
 * <p>Confined to whoever holds the member's lock.
 */
public final class Planner implements Extension {
  private final Protocol protocol;
  private final Mover mover;

  /** By cache id. Sorted, so that a simulation repeats. */
  private final Map<Long, Participant> participants = new TreeMap<>();

  private final Map<Long, Rounds> rounds = new HashMap<>();
  private Background background = Background.INLINE;

  public Planner(Protocol protocol) {
    this.protocol = protocol;
    mover = new Mover(protocol);
  }

  /** Whether this message is the planner's own. Its moves are ordinary fetches. */
  public static boolean owns(Message message) {
    return message.type() >= PlannerMessages.FIRST_TYPE
        && message.type() <= PlannerMessages.LAST_TYPE;
  }

  /** Call before the member starts. */
  public void computeIn(Background newBackground) {
    background = newBackground;
  }

  /**
   * Plans a cache that was just opened, as {@code amortizing} or {@code greedy} says, or {@code
   * off}.
   */
  public void start(GroupCache cache, String algorithm) {
    switch (algorithm) {
      case "amortizing" -> join(cache, /* refines= */ true);
      case "greedy" -> join(cache, /* refines= */ false);
      case "off" -> {}
      default -> throw new IllegalArgumentException("Unknown planner: " + algorithm);
    }
  }

  private void join(GroupCache cache, boolean refines) {
    Participant participant = new Participant(protocol, cache, refines, mover);
    participants.put(cache.id(), participant);
    cache.watch(participant);
    Rounds running = rounds.get(cache.id());
    End latest = running == null ? null : running.latest();
    if (latest != null) {
      participant.resume(latest);
    }
  }

  /**
   * Ends the window now, or joins the round that is under way.
   *
   * @param done gets nothing if the planner is off, the member is alone, or the round takes too
   *     long
   */
  public void runRound(GroupCache cache, Consumer<Optional<PlannerRound>> done) {
    Participant participant = participants.get(cache.id());
    if (participant == null) {
      done.accept(Optional.empty());
    } else {
      participant.runRound(round -> done.accept(Optional.ofNullable(round)));
    }
  }

  /** The rounds that this member has seen end. */
  public long rounds(GroupCache cache) {
    Participant participant = participants.get(cache.id());
    return participant == null ? 0 : participant.rounds();
  }

  public @Nullable PlannerRound lastRound(GroupCache cache) {
    Participant participant = participants.get(cache.id());
    return participant == null ? null : participant.lastRound();
  }

  @Override
  public void addTypes(MessageTypes types) {
    PlannerMessages.addTypes(types);
  }

  @Override
  public boolean onMessage(int from, Message message) {
    if (message instanceof Due due) {
      roundsOf(due.cache()).onDue(due);
    } else if (message instanceof End end) {
      onEnd(end);
    } else if (message instanceof Summaries summaries) {
      roundsOf(summaries.cache()).onSummaries(summaries);
    } else if (message instanceof Verdict verdict) {
      ifTakingPart(verdict.cache(), participant -> participant.onVerdict(verdict));
    } else if (message instanceof Offer offer) {
      ifTakingPart(offer.cache(), participant -> participant.onOffer(offer));
    }
    return owns(message);
  }

  private void onEnd(End end) {
    Rounds ofCache = roundsOf(end.cache());
    ofCache.onEnd(end);
    Participant participant = participants.get(end.cache());
    List<Summary> summaries = participant == null ? null : participant.onEnd(end);
    for (int range = 0; range < end.planned(); range++) {
      Summary summary = summaries == null ? Summary.absent(protocol.self()) : summaries.get(range);
      ofCache.onSummaries(new Summaries(end.cache(), end.window(), range, List.of(summary)));
    }
  }

  @Override
  public void onView() {
    rounds.values().forEach(Rounds::abandon);
    rounds.clear();
    participants.values().forEach(Participant::onView);
  }

  @Override
  public void onServing() {
    participants.values().forEach(Participant::onServing);
  }

  @Override
  public void onClose(GroupCache cache) {
    ifTakingPart(cache.id(), Participant::close);
    participants.remove(cache.id());
  }

  @Override
  public void tick(long now) {
    participants.values().forEach(participant -> participant.tick(now));
    mover.step();
    for (long cache : List.copyOf(rounds.keySet())) {
      if (!protocol.isOpenAnywhere(cache)) {
        roundsOf(cache).abandon();
        rounds.remove(cache);
      }
    }
  }

  private Rounds roundsOf(long cache) {
    return rounds.computeIfAbsent(cache, unused -> new Rounds(protocol, background, cache));
  }

  private void ifTakingPart(long cache, Consumer<Participant> action) {
    Participant participant = participants.get(cache);
    if (participant != null) {
      action.accept(participant);
    }
  }
}
