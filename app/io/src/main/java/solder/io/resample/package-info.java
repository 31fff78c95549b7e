/** Internal: sample-rate conversion, free of any file or device. */
@NullMarked
package solder.io.resample;

import org.jspecify.annotations.NullMarked;
