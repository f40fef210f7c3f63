package io.coopcache.internal.jcache;

import io.coopcache.internal.engine.Slot;
import javax.cache.processor.MutableEntry;
import org.jspecify.annotations.Nullable;

/** What an entry processor works on. Nothing takes effect until the processor has returned. */
final class ProcessedEntry<K, V> implements MutableEntry<K, V> {
  /** The net effect of all that the processor did. */
  private enum Effect {
    NONE,
    ACCESS,
    LOAD,
    SET,
    REMOVE
  }

  private final Parts<K, V> parts;
  private final Slot<K, V> slot;
  private @Nullable Loader<K, V> loader;
  private @Nullable V value;
  private boolean loaded;
  private Effect effect = Effect.NONE;

  ProcessedEntry(Parts<K, V> parts, Slot<K, V> slot, @Nullable Loader<K, V> loader) {
    this.parts = parts;
    this.slot = slot;
    this.loader = loader;
    this.value = slot.value();
  }

  @Override
  public K getKey() {
    return slot.key();
  }

  @Override
  public boolean exists() {
    return value != null;
  }

  @Override
  public @Nullable V getValue() {
    if (effect == Effect.NONE && value != null) {
      effect = Effect.ACCESS;
    } else if (effect == Effect.NONE && loader != null) {
      value = loader.load(slot);
      loader = null;
      loaded = value != null;
      effect = loaded ? Effect.LOAD : Effect.NONE;
    }
    return value;
  }

  @Override
  public void setValue(V newValue) {
    parts.types().checkValue(newValue);
    value = newValue;
    effect = Effect.SET;
  }

  @Override
  public void remove() {
    // An entry made and removed by one processor never was, and the writer hears nothing. One that
    // came from the loader does exist at the origin.
    boolean undoesCreation = effect == Effect.SET && slot.value() == null && !loaded;
    loader = null;
    effect = undoesCreation ? Effect.NONE : Effect.REMOVE;
    value = null;
  }

  @Override
  public <T> T unwrap(Class<T> type) {
    return UserCode.unwrap(this, type);
  }

  void applyTo(Edit<K, V> edit) {
    V result = value;
    if (effect == Effect.ACCESS) {
      parts.onLockedAccess(slot);
    } else if (effect == Effect.REMOVE) {
      edit.delete(slot);
    } else if (effect == Effect.LOAD && result != null) {
      edit.keepLoaded(slot, result);
    } else if (effect == Effect.SET && result != null) {
      edit.write(slot, result);
    }
  }
}
