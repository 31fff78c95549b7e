package solder.export.translate;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.IntPredicate;
import solder.patch.MemoryBudget;

/** The contents of every image, with equal runs stored once: most tables are the same at every sample rate. */
final class WordPool {
    /** A run ends at this many words that are not needed. */
    private static final int LONGEST_GAP_WORDS = 12;

    private final MemoryBudget.Account account = new MemoryBudget.Account(MemoryBudget.Use.SOUNDS);
    private final Map<IntBuffer, Integer> starts = new LinkedHashMap<>();
    private int size;

    /** The runs of each large array, which every image that holds it can use again. */
    final Map<Object, List<int[]>> runsOfArrays = new WeakHashMap<>();
    /** Stores what is not 0, and tells {@code runs} each run's word in {@code bytes}, word in the pool and length. */
    void add(ByteBuffer bytes, List<int[]> runs) {
        IntBuffer words = bytes.asIntBuffer();
        add(words, at -> words.get(at) != 0, runs);
    }

    /** The runs that turn one content into another of the same length. */
    List<int[]> addDifferences(ByteBuffer from, ByteBuffer to) {
        IntBuffer old = from.asIntBuffer();
        IntBuffer words = to.asIntBuffer();
        List<int[]> runs = new ArrayList<>();
        add(words, at -> words.get(at) != old.get(at), runs);
        return runs;
    }

    private void add(IntBuffer words, IntPredicate isNeeded, List<int[]> runs) {
        int start = 0;
        while (start < words.limit()) {
            if (!isNeeded.test(start)) {
                start++;
                continue;
            }
            int end = start;
            for (int at = start; at < words.limit() && at - end < LONGEST_GAP_WORDS; at++) {
                end = isNeeded.test(at) ? at + 1 : end;
            }
            int[] run = new int[end - start];
            words.get(start, run);
            runs.add(new int[] {
                start, starts.computeIfAbsent(IntBuffer.wrap(run), unseen -> reserve(run.length)), run.length
            });
            start = end;
        }
    }

    private int reserve(int words) {
        // They are copied twice more on their way out.
        account.charge(3L * Integer.BYTES * words);
        size += words;
        return size - words;
    }

    int[] words() {
        IntBuffer all = IntBuffer.allocate(size);
        starts.keySet().forEach(run -> all.put(run.array()));
        return all.array();
    }
}
