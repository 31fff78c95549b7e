package solder.io.device;

/** A sound card cannot be used. The message names it, and says why and what to try. */
public final class DeviceException extends Exception {
    public DeviceException(String message) {
        super(message);
    }
}
