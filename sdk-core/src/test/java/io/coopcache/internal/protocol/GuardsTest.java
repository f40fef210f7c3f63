package io.coopcache.internal.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Shows that the fault simulation can fail: it finds the fault when any one guard is taken out. */
final class GuardsTest {
  private static final int MAX_SEEDS = 1500;

  @ParameterizedTest
  @EnumSource(Guard.class)
  void theSimulationFindsTheFaultWithoutTheGuard(Guard guard) throws ReflectiveOperationException {
    Method run = guard.takenOut().loadClass(FaultRun.class.getName()).getMethod("run", long.class);
    Throwable found = null;
    long seed = 0;
    for (; found == null && seed < MAX_SEEDS; seed++) {
      try {
        run.invoke(null, seed);
      } catch (InvocationTargetException e) {
        found = e.getCause();
      }
    }

    assertThat(found).isInstanceOf(AssertionError.class);
    assertThat(FaultRun.run(seed - 1)).as("the same seed with the guard").isNotEmpty();
    System.out.println(guard + ": " + found.getMessage());
  }
}
