package solder.export.translate;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import solder.export.ir.Layout;
import solder.export.ir.Program;
import solder.export.ir.Storage;

/**
 * Copies of Java objects, laid out one after another. They keep no hold on the originals, and their addresses are
 * relative until the snapshot is placed. An object of the JDK's becomes null.
 */
public final class Snapshot {
    /** An array of numbers this large goes straight to the pool, and starts on a boundary that suits vector loads. */
    private static final int LARGE_BYTES = 256;

    private static final int ALIGNMENT_BYTES = 64;
    private static final long MOST_BYTES = 2_000_000_000;

    private final ClassLayouts layouts;
    private final WordPool pool;
    private final @Nullable Snapshot statics;
    private final IdentityHashMap<Object, Integer> addresses = new IdentityHashMap<>();
    private final IdentityHashMap<Object, Object> standIns = new IdentityHashMap<>();
    private final Set<Object> shared = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Deque<Runnable> unfilled = new ArrayDeque<>();
    private UnaryOperator<Object> standIn;

    /** Small objects come first, and large arrays after them, whose addresses are negative until then. */
    private ByteBuffer small = littleEndian(1024);

    private int smallBytes;
    private long largeBytes;
    private final List<int[]> largeRuns = new ArrayList<>();
    /** Where in {@link #small} there is an address to relocate. */
    private final List<Integer> references = new ArrayList<>();

    private int root;

    /** The small objects of one rate differ little from those of another, so the later images hold only what differs. */
    private final Map<Integer, ByteBuffer> firstOfSize = new HashMap<>();

    /** @param statics what static fields hold, which has its final addresses from the start; null for that itself */
    Snapshot(ClassLayouts layouts, WordPool pool, @Nullable Snapshot statics, UnaryOperator<Object> standIn) {
        this.layouts = layouts;
        this.pool = pool;
        this.statics = statics;
        this.standIn = standIn;
        smallBytes = statics == null ? Layout.FIRST_OBJECT : Long.BYTES;
    }

    private static ByteBuffer littleEndian(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Copies an object and all that it refers to, unless that has been done. */
    public int add(@Nullable Object object) {
        int address = reserve(object == null ? null : standIns.computeIfAbsent(object, standIn));
        while (!unfilled.isEmpty()) {
            unfilled.pop().run();
        }
        return address;
    }

    /** Adds the object that the entry points work on, and lets go of the originals. */
    public void finish(Object rootObject) {
        root = add(rootObject);
        addresses.clear();
        standIns.clear();
        standIn = UnaryOperator.identity();
    }

    private int reserve(@Nullable Object object) {
        if (object == null || (!object.getClass().isArray() && ClassLayouts.isJdk(object.getClass()))) {
            return 0;
        }
        return addresses.computeIfAbsent(
                object, unseen -> unseen.getClass().isArray() ? reserveArray(unseen) : reserveObject(unseen));
    }

    private int take(int bytes) {
        int address = smallBytes;
        smallBytes += (bytes + 7) & -8;
        if (smallBytes > small.capacity()) {
            small = littleEndian(2 * smallBytes).put(0, small, 0, small.capacity());
        }
        return address;
    }

    private int reserveObject(Object object) {
        ClassLayouts.Shape shape = layouts.of(object.getClass());
        layouts.instantiated.add(object.getClass());
        int address = take(shape.bytes());
        small.putInt(address, shape.id());
        if (object instanceof Enum<?> constant) {
            small.putInt(address + ClassLayouts.ORDINAL_OFFSET, ordinalOf(constant));
        }
        unfilled.add(() -> shape.offsets().forEach((field, offset) -> {
            Object value = ClassLayouts.read(field, object);
            if (field.getType().isPrimitive()) {
                put(small, address + offset, requireNonNull(value));
            } else {
                refer(address + offset, value);
            }
        }));
        return address;
    }

    @SuppressWarnings("EnumOrdinal") // A switch on an enum reads it.
    private static int ordinalOf(Enum<?> constant) {
        return constant.ordinal();
    }

    /** What is shared has one address for all snapshots. Enum constants always are, since code compares them. */
    private void refer(int place, @Nullable Object original) {
        Object value = original == null ? null : standIns.computeIfAbsent(original, standIn);
        boolean isShared = statics != null && (value instanceof Enum<?> || statics.shared.contains(value));
        int address = isShared ? requireNonNull(statics).add(value) : reserve(value);
        small.putInt(place, address);
        if (address != 0 && !isShared) {
            references.add(place);
        }
    }

    void share(Object object) {
        shared.add(object);
        add(object);
    }

    private int reserveArray(Object array) {
        int length = Array.getLength(array);
        Storage storage = Storage.of(array.getClass().getComponentType().descriptorString());
        long bytes = (long) length << storage.log2Bytes;
        if (smallBytes + largeBytes + bytes > MOST_BYTES) {
            throw new Untranslatable("takes the export past its limit of 2 GB of memory");
        }
        if (array instanceof Object[] || bytes < LARGE_BYTES || statics == null) {
            int address = take(Layout.ELEMENTS_OFFSET + (int) bytes);
            small.putInt(address, storage.log2Bytes).putInt(address + Layout.LENGTH_OFFSET, length);
            if (array instanceof Object[] objects) {
                unfilled.add(() -> IntStream.range(0, length)
                        .forEach(i -> refer(address + Layout.ELEMENTS_OFFSET + 4 * i, objects[i])));
            } else {
                small.put(address + Layout.ELEMENTS_OFFSET, contents(array, storage), 0, (int) bytes);
            }
            return address;
        }
        int elements = aligned(largeBytes + Layout.ELEMENTS_OFFSET);
        largeBytes = elements + bytes;
        addLarge(
                pooled(littleEndian(8).putInt(0, storage.log2Bytes).putInt(4, length)),
                elements - Layout.ELEMENTS_OFFSET);
        List<int[]> runs = pool.runsOfArrays.computeIfAbsent(
                array, first -> isSilent(array) ? List.of() : pooled(contents(array, storage)));
        addLarge(runs, elements);
        return -(elements - Layout.ELEMENTS_OFFSET);
    }

    private static boolean isSilent(Object array) {
        return (array instanceof float[] floats
                        && IntStream.range(0, floats.length).allMatch(i -> floats[i] == 0))
                || (array instanceof double[] doubles && Arrays.stream(doubles).allMatch(value -> value == 0));
    }

    private List<int[]> pooled(ByteBuffer bytes) {
        List<int[]> runs = new ArrayList<>();
        pool.add(bytes, runs);
        return runs;
    }

    private void addLarge(List<int[]> runs, int address) {
        runs.forEach(run -> largeRuns.add(new int[] {run[0] + address / Integer.BYTES, run[1], run[2]}));
    }

    private static ByteBuffer contents(Object array, Storage storage) {
        int length = Array.getLength(array);
        ByteBuffer bytes = littleEndian(((length << storage.log2Bytes) + 3) & -4);
        if (array instanceof float[] floats) {
            bytes.asFloatBuffer().put(floats);
        } else if (array instanceof double[] doubles) {
            bytes.asDoubleBuffer().put(doubles);
        } else {
            IntStream.range(0, length).forEach(i -> put(bytes, i << storage.log2Bytes, Array.get(array, i)));
        }
        return bytes;
    }

    private static void put(ByteBuffer bytes, int at, Object value) {
        if (value instanceof Double number) {
            bytes.putDouble(at, number);
        } else if (value instanceof Float number) {
            bytes.putFloat(at, number);
        } else if (value instanceof Long number) {
            bytes.putLong(at, number);
        } else if (value instanceof Integer number) {
            bytes.putInt(at, number);
        } else if (value instanceof Short || value instanceof Character) {
            bytes.putShort(at, integer(value).shortValue());
        } else {
            bytes.put(at, integer(value).byteValue());
        }
    }

    /** Any boxed primitive as a number. */
    static Number integer(Object value) {
        if (value instanceof Number number) {
            return number;
        }
        return value instanceof Character letter ? (int) letter : (Boolean) value ? 1 : 0;
    }

    private static int aligned(long address) {
        return (int) (address + ALIGNMENT_BYTES - 1) & -ALIGNMENT_BYTES;
    }

    int intAt(int address) {
        return small.getInt(address);
    }

    /** This snapshot placed after the static fields, once no more of those can be found. */
    Program.Image image(int spareBytes) {
        Snapshot shared = requireNonNull(statics);
        int smallBase = aligned(shared.smallBytes);
        int largeBase = aligned(smallBase + smallBytes);
        int end = aligned(largeBase + largeBytes);
        ByteBuffer placed = littleEndian(smallBytes).put(0, small, 0, smallBytes);
        references.forEach(place -> placed.putInt(
                place, small.getInt(place) < 0 ? largeBase - small.getInt(place) : smallBase + small.getInt(place)));
        IntStream.Builder runs = IntStream.builder();
        place(shared.small.slice(0, shared.smallBytes).order(ByteOrder.LITTLE_ENDIAN), 0, runs);
        place(
                littleEndian(Layout.FIRST_OBJECT)
                        .putInt(Layout.ROOT, smallBase + root)
                        .putInt(Layout.FREE, end),
                0,
                runs);
        ByteBuffer like = shared.firstOfSize.computeIfAbsent(smallBytes, first -> placed);
        place(like, smallBase, runs);
        pool.addDifferences(like, placed)
                .forEach(run ->
                        runs.add(smallBase / Integer.BYTES + run[0]).add(run[1]).add(run[2]));
        largeRuns.forEach(
                run -> runs.add(largeBase / Integer.BYTES + run[0]).add(run[1]).add(run[2]));
        return new Program.Image(end + spareBytes, runs.build().toArray());
    }

    private void place(ByteBuffer bytes, int address, IntStream.Builder runs) {
        pooled(bytes)
                .forEach(run ->
                        runs.add(address / Integer.BYTES + run[0]).add(run[1]).add(run[2]));
    }
}
