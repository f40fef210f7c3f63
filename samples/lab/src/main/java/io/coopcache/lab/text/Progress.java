package io.coopcache.lab.text;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * A progress bar, redrawn in place on a terminal and printed now and then elsewhere. Thread-safe.
 */
public final class Progress implements AutoCloseable {
  private static final Duration TERMINAL_INTERVAL = Duration.ofMillis(200);
  private static final Duration LOG_INTERVAL = Duration.ofSeconds(5);
  private static final int WIDTH = 30;

  private final PrintWriter out;
  private final String label;
  private final long total;

  @SuppressWarnings("SystemConsoleNull") // Where a pipe passes for one, the bar is only noisier.
  private final boolean terminal = System.console() != null;

  private final long intervalNanos = (terminal ? TERMINAL_INTERVAL : LOG_INTERVAL).toNanos();
  private final AtomicLong done = new AtomicLong();
  private final Lock drawing = new ReentrantLock();
  private long drawnAt = System.nanoTime();
  private int drawnLength;

  /** Starts a bar that is full at {@code total}; with a total of 0 it shows only a count. */
  public Progress(PrintWriter out, String label, long total) {
    this.out = out;
    this.label = label;
    this.total = total;
  }

  public void advance(long steps) {
    long now = done.addAndGet(steps);
    if (!drawing.tryLock()) {
      return;
    }
    try {
      if (System.nanoTime() - drawnAt >= intervalNanos) {
        drawnAt = System.nanoTime();
        String line = label + " " + (total > 0 ? bar(Math.min(1.0, (double) now / total)) : now);
        drawnLength = line.length();
        out.print(terminal ? "\r" + line : line + System.lineSeparator());
        out.flush();
      }
    } finally {
      drawing.unlock();
    }
  }

  @Override
  public void close() {
    drawing.lock();
    try {
      if (terminal && drawnLength > 0) {
        out.print("\r" + " ".repeat(drawnLength) + "\r");
        out.flush();
      }
    } finally {
      drawing.unlock();
    }
  }

  private static String bar(double share) {
    int filled = (int) (share * WIDTH);
    return "[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + (int) (share * 100) + "%";
  }
}
