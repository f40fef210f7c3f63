package io.coopcache.internal.protocol;

/** Waits for a read. Called under the member's lock. */
public interface Reader {
  /** Called once, last. */
  void onRead(Read read);

  /** Nobody has the key, and this reader is to load it. Only for a read that may load. */
  default void onLoad(Load load) {
    load.abandon();
  }

  /** Another caller is loading the key. A batch should now load what it has been granted. */
  default void onWaiting() {}

  /** Names the calling thread, so that loaders that wait for each other are found. 0 for none. */
  default long caller() {
    return 0;
  }
}
