package solder.export.ir;

import java.util.List;

/**
 * Code, and the states of memory that it can start from.
 *
 * @param entries the procedures that a host calls, by name
 * @param words the pool that images are filled from
 */
public record Program(List<Procedure> procedures, List<String> entries, int[] words, List<Image> images) {
    /**
     * Memory that is all 0, except for its runs. A later run may lie over an earlier one.
     *
     * @param runs three numbers for each: the word of memory where it goes, where it is in the pool, and how many words
     */
    public record Image(int bytes, int[] runs) {}

    /**
     * The one procedure that each back end brings with it. From the address of some doubles, their count and a level, it gives
     * the sum of their distances from that level. It may add in any order, and so in vectors.
     */
    public static final String DISTANCE = "distance";
}
