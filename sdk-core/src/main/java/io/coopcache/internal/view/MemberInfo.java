package io.coopcache.internal.view;

import com.google.common.base.Splitter;
import io.coopcache.internal.wire.WireIn;
import io.coopcache.internal.wire.WireOut;
import java.util.List;

/**
 * What the group knows of a member.
 *
 * @param id random, never zero and never used again
 * @param startedAt by its wall clock; only says who leads, so skew does no harm
 * @param location its clusters, widest first
 * @param name for people to read
 */
public record MemberInfo(long id, long startedAt, List<String> location, String name) {
  public MemberInfo {
    location = List.copyOf(location);
  }

  /** Splits a path such as {@code eu-west/1a}. */
  public static List<String> locationOf(String path) {
    return Splitter.on('/').trimResults().omitEmptyStrings().splitToList(path);
  }

  public String path() {
    return String.join("/", location);
  }

  public void write(WireOut out) {
    out.writeLong(id);
    out.writeNumber(startedAt);
    out.writeList(location, out::writeString);
    out.writeString(name);
  }

  public static MemberInfo read(WireIn in) {
    return new MemberInfo(
        in.readLong(), in.readNumber(), in.readList(WireIn::readString), in.readString());
  }
}
