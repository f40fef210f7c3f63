package io.coopcache.lab.papers;

import io.coopcache.lab.cost.Scenario;
import java.util.List;

/**
 * What a paper says of its policy, and the runs that test it.
 *
 * @param policies the paper's own, and then its rivals
 */
record Claim(String text, List<String> policies, List<Measure> measures, List<Trial> trials) {
  record Trial(String name, Scenario scenario) {}

  String policy() {
    return policies.get(0);
  }
}
