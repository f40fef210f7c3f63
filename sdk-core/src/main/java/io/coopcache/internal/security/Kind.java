package io.coopcache.internal.security;

import org.jspecify.annotations.Nullable;

/** What a frame is, as its first byte says. */
enum Kind {
  /** A message in the clear. */
  PLAIN(1),
  /** Says that a member without a secret has ignored a sealed frame. */
  PLAIN_REFUSAL(2),
  /** A message sealed for one member. */
  DIRECT(3),
  /** A message sealed for the group. */
  BROADCAST(4),
  /** Asks one member to show that its broadcast is no recording. */
  CHALLENGE(5),
  /** Answers a challenge, and holds the latest broadcast if that is recent. */
  PROOF(6),
  /** Says that a member with a secret has ignored a frame, and whose. */
  REFUSAL(7);

  private static final Kind[] ALL = values();

  final byte code;

  Kind(int code) {
    this.code = (byte) code;
  }

  static @Nullable Kind of(byte[] frame) {
    for (Kind kind : ALL) {
      if (frame.length > 0 && frame[0] == kind.code) {
        return kind;
      }
    }
    return null;
  }

  boolean isSealed() {
    return this != PLAIN && this != PLAIN_REFUSAL;
  }

  boolean hasOneRecipient() {
    return this == DIRECT || this == CHALLENGE || this == PROOF;
  }

  /** Refusals get no refusal in return, or two members would trade them for ever. */
  boolean isRefusal() {
    return this == PLAIN_REFUSAL || this == REFUSAL;
  }
}
