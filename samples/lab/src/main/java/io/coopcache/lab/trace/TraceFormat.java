package io.coopcache.lab.trace;

/** How to read a trace. */
public enum TraceFormat {
  /** Whichever of the others its first lines look like. */
  AUTO,
  /** CSV or TSV with named columns. */
  TABLE,
  /** The Common or Combined log format. */
  LOG,
  /** One key to a line. */
  KEYS
}
