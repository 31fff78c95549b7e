/** Benchmarks: Solder beside Faust, Pure Data and Csound, and by itself. */
@NullMarked
package solder.bench;

import org.jspecify.annotations.NullMarked;
