package io.coopcache.internal.security;

/**
 * One lifetime of one member.
 *
 * @param salt random, so that keys differ even if a member's id should ever be used again
 */
record Sender(long member, long salt) {}
