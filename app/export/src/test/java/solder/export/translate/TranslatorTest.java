package solder.export.translate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The JVM is the reference: a translated method gives what it gives, and faults where it throws. */
class TranslatorTest {
    private static final int[] EDGES = {0, 1, -1, 2, 5, 7, 8, 9, 33, -40, Integer.MAX_VALUE, Integer.MIN_VALUE};

    public static final class Methods {
        private static final int[] PRIMES = {2, 3, 5, 7, 11, 13, 17, 19};

        public static int arithmetic(int a, int b) {
            return (a * b + (a << b) - (a >>> b)) ^ (int) (((long) a * b) >> 20) ^ (byte) a;
        }

        public static int division(int a, int b) {
            return a / b + 3 * (a % b);
        }

        public static int branches(int a, int b) {
            int sum = 0;
            outer:
            for (int i = 0; i < 9; i++) {
                for (int j = i; j != 11; j++) {
                    switch ((a + j) & 7) {
                        case 0 -> sum += i;
                        case 3 -> {
                            continue outer;
                        }
                        default -> sum ^= j;
                    }
                    if (sum > b && j > 4) {
                        break outer;
                    }
                }
            }
            return sum;
        }

        public static int rangeChecks(int a, int b) {
            int sum = 0;
            for (int i = a; i < b; i++) {
                sum += PRIMES[i] * i;
            }
            return sum;
        }

        /** The first mask fits the table, and the others do not. */
        public static int masks(int a, int b) {
            return PRIMES[a & 7] + PRIMES[b & 8] + PRIMES[a & -16];
        }

        public static int caught(int a, int b) {
            int reached = 0;
            try {
                reached = PRIMES[a];
                return reached + division(reached, b);
            } catch (RuntimeException fault) {
                return -100 - reached;
            }
        }

        private Methods() {}
    }

    static final class Refused {
        static int recursion(int n) {
            return n < 2 ? 1 : n * recursion(n - 1);
        }

        static int allocation(int n) {
            return new int[n].length;
        }

        static int library(int n) {
            return Integer.toString(n).length();
        }

        private Refused() {}
    }

    @ParameterizedTest
    @ValueSource(strings = {"arithmetic", "division", "branches", "rangeChecks", "masks", "caught"})
    void aMethodDoesWhatItDoesInJava(String name) throws ReflectiveOperationException {
        Linker linker = new Linker(false);
        List<String> entries = linker.addEntries(Methods.class);
        Snapshot snapshot = linker.snapshot(object -> object);
        snapshot.finish(new int[1]);
        IrMachine machine = new IrMachine(linker.link(entries, List.of(snapshot), 0));
        for (int a : EDGES) {
            for (int b : EDGES) {
                Object wanted;
                try {
                    wanted = Methods.class.getMethod(name, int.class, int.class).invoke(null, a, b);
                } catch (java.lang.reflect.InvocationTargetException thrown) {
                    wanted = null;
                }
                assertThat(machine.call(name, a, b)).as("%d, %d", a, b).isEqualTo(wanted);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"recursion,calls itself", "allocation,allocates", "library,java.lang.Integer.toString"})
    void whatCannotRunInAHostIsRefusedByName(String name, String reason) {
        assertThatThrownBy(() -> new Linker(false).method(Refused.class, name, "(I)I"))
                .isInstanceOf(Untranslatable.class)
                .hasMessageContainingAll(reason, name);
    }
}
