package io.coopcache.internal.store;

/** The least that a table or a store can hold. */
public final class TestCopy extends IndexedCopy {
  public TestCopy() {
    super("value", NEVER, 0, 1);
  }

  public TestCopy(Object key) {
    this();
    indexBy(key);
  }

  @Override
  public long keyHash() {
    return indexHash();
  }
}
