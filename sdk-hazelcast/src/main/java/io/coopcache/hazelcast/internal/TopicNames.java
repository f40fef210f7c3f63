package io.coopcache.hazelcast.internal;

import java.util.HexFormat;
import java.util.OptionalLong;

/** The names of one group's topics. */
record TopicNames(String group) {
  private static final int ID_DIGITS = 16;

  String broadcast() {
    return prefix() + "all";
  }

  String inbox(long member) {
    return prefix() + HexFormat.of().toHexDigits(member);
  }

  /** Returns the member whose inbox this is, or nothing for any other topic. */
  OptionalLong ownerOf(String topic) {
    if (!topic.startsWith(prefix())) {
      return OptionalLong.empty();
    }
    String id = topic.substring(prefix().length());
    return id.length() == ID_DIGITS && id.chars().allMatch(HexFormat::isHexDigit)
        ? OptionalLong.of(HexFormat.fromHexDigitsToLong(id))
        : OptionalLong.empty();
  }

  private String prefix() {
    return "coopcache/" + group + "/";
  }
}
