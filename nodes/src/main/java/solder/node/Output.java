package solder.node;

/** A declared output port. */
public record Output(String name, String unit, Swing swing, String help) {
    /** The values that an output usually covers, from which the editor picks a range for a new wire. */
    public enum Swing {
        /** −1..1, like audio. */
        BIPOLAR,
        /** 0..1, where 0 is off, like an envelope. */
        UNIPOLAR,
        /** A quantity in its own unit, such as a frequency, to be wired unscaled. */
        QUANTITY,
        /** 0..1, moving about its middle, like an LFO. */
        CENTRED,
        /** 0, or above it while something is on: what a trigger input wants. */
        GATE
    }

    public static Output audio(String name, String help) {
        return new Output(name, "", Swing.BIPOLAR, help);
    }

    public static Output unipolar(String name, String help) {
        return new Output(name, "", Swing.UNIPOLAR, help);
    }

    public static Output gate(String name, String help) {
        return new Output(name, "", Swing.GATE, help);
    }

    public static Output quantity(String name, String unit, String help) {
        return new Output(name, unit, Swing.QUANTITY, help);
    }
}
