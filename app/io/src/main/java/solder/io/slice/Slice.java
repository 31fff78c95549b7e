package solder.io.slice;

/** The frames from {@code start} up to {@code end}. */
public record Slice(long start, long end) {}
