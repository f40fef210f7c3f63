package io.coopcache.internal.planner;

import io.coopcache.internal.placement.Placement;
import io.coopcache.internal.placement.Placements;
import io.coopcache.internal.placement.Problem;
import java.util.Arrays;
import java.util.List;

/**
 * Decides whether a range follows a plan, and which. Pure, so it may run on any thread.
 *
 * <p>A plan is computed from earlier windows and tried on the latest, against what the policy did
 * pay there. Once it is in force the policy's cost can no longer be seen, so the plan is held to
 * the cost that the policy had, and after a term the policy gets another turn.
 */
final class Judge {
  /** A plan must beat the policy by this share, which covers its moves and the model's error. */
  private static final double LEAST_SAVING = 0.03;

  /** In this many rounds running. One could be luck, or a policy that is still warming up. */
  private static final int WINS_NEEDED = 2;

  /** A new plan replaces the one in force if it is better by this share. */
  private static final double LEAST_IMPROVEMENT = 0.005;

  private static final int LEAST_READS = 200;

  /**
   * The narrower a plan's lead, the shorter its term: this many rounds times the share it saves.
   */
  private static final int TERM_ROUNDS_PER_SAVING = 256;

  private static final int MAX_TERM_ROUNDS = 64;

  /** A term ends at once if reads cost this share more than under the policy. */
  private static final double MAX_LOSS = 0.05;

  /** Or if members repeat their reads this share more: the policy might now do far better. */
  private static final double MAX_GROWTH_OF_REPEATS = 0.15;

  /** The weight of one round in the running saving. */
  private static final double ROUND_WEIGHT = 0.3;

  private Judge() {}

  /**
   * What a range's home remembers between rounds.
   *
   * @param wins the rounds running in which a plan paid, or would have
   * @param policyCost of one read, when the policy last was on its own
   * @param repeats the reads of a member for each key that it read, at that time
   * @param saving of one read, as a running mean, while a plan is in force
   * @param orders by member; none unless a plan is in force
   */
  record Standing(int wins, double policyCost, double repeats, double saving, List<Orders> orders) {
    static final Standing NONE = new Standing(0, 0, 0, 0, List.of());

    boolean inForce() {
      return !orders.isEmpty();
    }
  }

  record Ruling(Standing standing, Outcome outcome) {}

  static Ruling rule(Evidence evidence, Standing before, boolean refines) {
    Problem problem = evidence.problem();
    double reads = sum(evidence.reads());
    double paid = sum(evidence.paid());
    if (reads < LEAST_READS || problem.demand().entries() == 0) {
      // Too little to try a plan on, or nothing to make one from.
      return new Ruling(before, new Outcome(evidence.keys(), 0, 0, (float) paid, 0, 0));
    }
    Placement present = evidence.present();
    Placement plan = refines ? Placements.refined(problem, present) : Placements.greedy(problem);
    double predicted = sum(evidence.wouldPay(plan));

    double policyCost;
    double repeats;
    double saving;
    boolean pays;
    if (before.inForce()) {
      Placement current = evidence.placementOf(before.orders().stream().map(Orders::ids).toList());
      double ofCurrent = sum(evidence.wouldPay(current));
      if (predicted > (1 - LEAST_IMPROVEMENT) * ofCurrent) {
        plan = current;
        predicted = ofCurrent;
      }
      policyCost = before.policyCost() * reads;
      saving = (1 - ROUND_WEIGHT) * before.saving() + ROUND_WEIGHT * (policyCost - paid) / reads;
      repeats = before.repeats();
      double term =
          Math.min(MAX_TERM_ROUNDS, TERM_ROUNDS_PER_SAVING * saving / before.policyCost());
      pays =
          before.wins() < term
              && paid <= (1 + MAX_LOSS) * policyCost
              && evidence.repeats() <= (1 + MAX_GROWTH_OF_REPEATS) * repeats;
    } else {
      policyCost = paid;
      repeats = evidence.repeats();
      saving = (paid - predicted) / reads;
      pays = predicted < (1 - LEAST_SAVING) * paid;
    }

    int wins = pays ? before.wins() + 1 : 0;
    Dispatch dispatch = wins >= WINS_NEEDED ? new Dispatch(evidence, plan, present) : null;
    return new Ruling(
        new Standing(
            wins,
            policyCost / reads,
            repeats,
            saving,
            dispatch == null ? List.of() : dispatch.orders()),
        new Outcome(
            evidence.keys(),
            dispatch == null ? 0 : dispatch.moves(),
            dispatch == null ? 0 : dispatch.bytes(),
            (float) policyCost,
            (float) (policyCost - predicted),
            (float) (policyCost - paid)));
  }

  private static double sum(double[] values) {
    return Arrays.stream(values).sum();
  }
}
