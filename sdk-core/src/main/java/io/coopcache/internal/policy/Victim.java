package io.coopcache.internal.policy;

/**
 * An evicted copy on its way to another member.
 *
 * @param worth in the policy's own terms, comparable with a {@link Quote}
 * @param idle milliseconds since it was used
 * @param dumps how many hand-offs led to this one
 */
public record Victim(float worth, float rate, float idle, int dumps) {}
