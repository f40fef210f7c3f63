package io.coopcache.internal.policy;

/** The worth of a member's lowest copy, and the milliseconds since that copy was used. */
public record Quote(float price, float idle) {}
