/** The formats that Solder reads and writes through the system's ffmpeg. */
@NullMarked
package solder.io.file.ffmpeg;

import org.jspecify.annotations.NullMarked;
