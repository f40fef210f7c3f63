package io.coopcache.internal.replicated;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The caller of a clear. Once it has given up, the clear is not sent again. */
final class Clearing implements Submissions.Writer {
  private final Consumer<Answer> done;
  private boolean answered;

  Clearing(Consumer<Answer> done) {
    this.done = done;
  }

  @Override
  public boolean mayRepeat() {
    return !answered;
  }

  @Override
  public void giveUp(String why) {
    onEnd(why);
  }

  @Override
  public void onEnd(@Nullable String failure) {
    if (!answered) {
      answered = true;
      done.accept(Answer.ended(failure));
    }
  }
}
