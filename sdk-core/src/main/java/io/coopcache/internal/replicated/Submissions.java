package io.coopcache.internal.replicated;

import io.coopcache.internal.protocol.Key;
import io.coopcache.internal.protocol.Value;
import io.coopcache.internal.replicated.Messages.Change;
import io.coopcache.internal.replicated.Messages.Submit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * This member's changes that are not yet applied. Each is sent again in a new view, which is safe
 * while its key's lock is held. Their number is bounded by that of the locks.
 */
final class Submissions {
  /** The one that submitted a change. */
  interface Writer {
    /** Whether the change may be sent again. */
    boolean mayRepeat();

    /** The caller is to wait no longer, though the change may still take effect. */
    void giveUp(String why);

    /** No message of the change is on its way any more. {@code failure} is null if it applied. */
    void onEnd(@Nullable String failure);
  }

  private static final class Submission {
    final Submit submit;
    final Writer writer;
    long deadline;

    /** What it adds to the contents, until they have it. */
    int entries;

    long bytes;

    Submission(Submit submit, Writer writer, long deadline) {
      this.submit = submit;
      this.writer = writer;
      this.deadline = deadline;
    }
  }

  private final Map<Long, Submission> pending = new LinkedHashMap<>();
  private final long cache;
  private final Contents contents;
  private long lastNumber;
  private int entries;
  private long bytes;

  Submissions(long cache, Contents contents) {
    this.cache = cache;
    this.contents = contents;
  }

  Submit add(
      @Nullable Key key,
      @Nullable Value value,
      long leastVersion,
      long clearedAt,
      Writer writer,
      long deadline) {
    Change change = new Change(++lastNumber, key, value, leastVersion);
    Submission submission = new Submission(new Submit(cache, change, clearedAt), writer, deadline);
    if (key != null && value != null) {
      Entry old = contents.get(key);
      submission.entries = old.exists() ? 0 : 1;
      submission.bytes = Math.max(0, value.bytes() - old.bytes());
      entries += submission.entries;
      bytes += submission.bytes;
    }
    pending.put(change.number(), submission);
    return submission.submit;
  }

  void onPrepared(long number) {
    Submission submission = pending.get(number);
    if (submission != null) {
      entries -= submission.entries;
      bytes -= submission.bytes;
      submission.entries = 0;
      submission.bytes = 0;
    }
  }

  void end(long number, @Nullable String failure) {
    onPrepared(number);
    Submission submission = pending.remove(number);
    if (submission != null) {
      submission.writer.onEnd(failure);
    }
  }

  void repeat(Consumer<Submit> send) {
    for (Submission submission : new ArrayList<>(pending.values())) {
      if (submission.writer.mayRepeat()) {
        send.accept(submission.submit);
      } else {
        end(submission.submit.change().number(), ReplicaLock.LOST);
      }
    }
  }

  /** Returns whether a change has just become overdue. */
  boolean tick(long now) {
    boolean overdue = false;
    for (Submission submission : new ArrayList<>(pending.values())) {
      if (now >= submission.deadline) {
        submission.deadline = Long.MAX_VALUE;
        submission.writer.giveUp(Waiters.TIMED_OUT);
        overdue = true;
      }
    }
    return overdue;
  }

  void giveUpAll(String why) {
    new ArrayList<>(pending.values()).forEach(submission -> submission.writer.giveUp(why));
  }

  void failAll(String why) {
    new ArrayList<>(pending.keySet()).forEach(number -> end(number, why));
  }

  int size() {
    return pending.size();
  }

  int addedEntries() {
    return entries;
  }

  long addedBytes() {
    return bytes;
  }
}
