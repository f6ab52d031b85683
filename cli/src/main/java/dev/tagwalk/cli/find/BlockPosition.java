package dev.tagwalk.cli.find;

/** A position in the world, in whole blocks. */
record BlockPosition(long x, long y, long z) {}
