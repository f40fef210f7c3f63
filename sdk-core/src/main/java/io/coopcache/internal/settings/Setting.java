package io.coopcache.internal.settings;

import javax.cache.CacheException;

/**
 * One value that a source gives.
 *
 * @param name the name as it was typed
 * @param origin where it was typed
 */
record Setting(String name, String origin, String value) {
  CacheException refusal(String reason) {
    return new CacheException("Bad setting " + name + " in " + origin + ": " + reason);
  }

  /** Leaves out the value, which may be a secret. */
  @Override
  public String toString() {
    return name + " in " + origin;
  }
}
