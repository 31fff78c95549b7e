package solder.patch;

/**
 * Something wrong with a patch.
 *
 * @param place where in the file, as a path of keys such as {@code /nodes/lfo/set/rate}; empty for the whole patch
 * @param message what is wrong, in which node or wire, and how to mend it
 */
public record Problem(String place, String message) {}
