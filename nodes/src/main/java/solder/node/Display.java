package solder.node;

/** What the editor can draw on a node. Each reads the ports that it names. */
public enum Display {
    /** The response from {@code in} to the first output. Dragging turns {@code frequency}, and the gain or resonance. */
    RESPONSE,
    /** The poles and zeros of the knobs {@code b0} to {@code a2}. */
    POLES,
    /** A meter of the output {@code reduction}, in dB. */
    REDUCTION,
    /** The output {@code frequency} as a note, grey while any output {@code confidence} is low. */
    PITCH,
    /** The input {@code file}, marked at the output {@code position}, or at each new value of {@code playhead}. */
    WAVEFORM,
    /** The spectrum of {@code out}, over that of the first input. */
    SPECTRUM,
    /** The text {@code points} as a curve to draw on, marked at the output {@code position}. */
    SHAPE,
    /** The knobs {@code attack}, {@code decay} and any {@code hold}, {@code sustain}, {@code release} and {@code curve}, as an envelope to drag. */
    ENVELOPE,
    /** The modes of the choice {@code material}, or of the text {@code modes} if that is {@code own}, as bars to drag. */
    MODES,
    /** The knobs {@code azimuth} and {@code spread} as a point to drag, among the speakers of {@code layout}, which {@code out} lights. */
    PANNER,
    /** The list {@code files}, with its {@code weights} and {@code muted}, marked at the output {@code playing}. */
    SOUNDS,
    /** A strip for each wired {@code in1} and so on, with its {@code name1}, {@code gain1}, {@code pan1}, {@code offset1}, {@code mute1} and {@code solo1}. */
    STRIPS
}
