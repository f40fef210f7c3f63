package io.coopcache.internal.policy;

/**
 * Tells a root home which of its keys are written more than they are read. It sees every write, but
 * while a key has copies it sees as little as one read between two writes. So a read outweighs a
 * write, and a key that is read after each write never counts.
 *
 * <p>A slot holds 12 bits of the hash and a balance from 0 to 15. A write takes the slot over.
 */
final class WriteBalance {
  private static final int SLOTS = 2048;
  private static final int WRITE = 3;
  private static final int READ = 4;
  private static final int MOSTLY_WRITTEN = 8;
  private static final int MAX_BALANCE = 15;

  private final char[] slots = new char[SLOTS];

  void onWrite(long keyHash) {
    set(keyHash, Math.min(MAX_BALANCE, balance(keyHash) + WRITE));
  }

  void onRead(long keyHash) {
    int balance = balance(keyHash);
    if (balance > 0) {
      set(keyHash, Math.max(0, balance - READ));
    }
  }

  boolean isMostlyWritten(long keyHash) {
    return balance(keyHash) >= MOSTLY_WRITTEN;
  }

  private int balance(long keyHash) {
    int slot = slots[index(keyHash)];
    return (slot & ~MAX_BALANCE) == tag(keyHash) ? slot & MAX_BALANCE : 0;
  }

  private void set(long keyHash, int balance) {
    slots[index(keyHash)] = (char) (tag(keyHash) | balance);
  }

  private static int index(long keyHash) {
    return (int) (keyHash >>> 32) & (SLOTS - 1);
  }

  private static int tag(long keyHash) {
    return (char) keyHash & ~MAX_BALANCE;
  }
}
