package io.coopcache.internal.store;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** A copy that a {@link CopyTable} can find by the user's own key object. */
public abstract class IndexedCopy extends Copy {
  private static final VarHandle NEXT = nextHandle();

  // Set once, before the copy is linked.
  @Nullable Object indexKey;
  int indexHash;

  volatile @Nullable IndexedCopy next;

  protected IndexedCopy(Object value, long deadline, int bytes, float cost) {
    super(value, deadline, bytes, cost);
  }

  /** Names the key, which nobody may change afterwards, before the copy enters a table. */
  public final void indexBy(Object key) {
    indexHash = CopyTable.hash(key);
    indexKey = key;
  }

  public final @Nullable Object indexKey() {
    return indexKey;
  }

  protected final int indexHash() {
    return indexHash;
  }

  /** Publishes the link without the cost of a volatile write. */
  final void link(@Nullable IndexedCopy successor) {
    NEXT.setRelease(this, successor);
  }

  private static VarHandle nextHandle() {
    try {
      return MethodHandles.lookup().findVarHandle(IndexedCopy.class, "next", IndexedCopy.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
