/** What a sampler is made of: its sounds, the order in which it picks them, and its voices. */
@NullMarked
package solder.dsp.sampler;

import org.jspecify.annotations.NullMarked;
