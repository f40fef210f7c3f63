package io.coopcache.internal.membership;

import io.coopcache.internal.view.MemberInfo;
import java.util.List;

/**
 * How a member takes part in its group.
 *
 * @param distances round trips in milliseconds, nearest first, or empty to measure them
 */
public record MemberConfig(MemberInfo info, List<Float> distances, int minMembers, Timing timing) {}
