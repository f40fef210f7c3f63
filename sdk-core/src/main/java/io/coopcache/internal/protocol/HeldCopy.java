package io.coopcache.internal.protocol;

import io.coopcache.internal.store.Copy;
import io.coopcache.internal.store.IndexedCopy;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** A copy that the key's homes have on record. Its value is a {@link Value#held}. */
public final class HeldCopy extends IndexedCopy {
  private static final VarHandle VALUE = valueHandle();

  final Key key;
  final float loadCost;

  HeldCopy(Key key, Value value, float cost) {
    super(value.held(), value.deadline(), value.bytes(), cost);
    this.key = key;
    this.loadCost = value.loadCost();
  }

  public Key key() {
    return key;
  }

  @Override
  public float loadCost() {
    return loadCost;
  }

  @Override
  public long keyHash() {
    return key.hash();
  }

  /** Swaps the encoding for its immutable object, unless the copy was retired. Any thread. */
  public void holdDecoded(byte[] encoded, Object decoded) {
    boolean unused = VALUE.compareAndSet(this, (Object) encoded, decoded);
  }

  Value toValue(Object held) {
    return new Value(held, bytes, deadline, loadCost);
  }

  private static VarHandle valueHandle() {
    try {
      return MethodHandles.lookup().findVarHandle(Copy.class, "value", Object.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
