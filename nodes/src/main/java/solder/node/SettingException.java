package solder.node;

/** A node's setting cannot be used. The message says what is wrong and how to mend it; the compiler adds where. */
public final class SettingException extends RuntimeException {
    public SettingException(String message) {
        super(message);
    }
}
