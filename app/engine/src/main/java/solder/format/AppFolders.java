package solder.format;

import java.nio.file.Path;

/** Where Solder keeps its own files, by each system's custom. */
public final class AppFolders {
    private AppFolders() {}

    public static Path settings() {
        return folder("XDG_CONFIG_HOME", ".config", "Library/Application Support", "APPDATA");
    }

    /** For what must not be lost: autosaves and the user's library. */
    public static Path data() {
        return folder("XDG_DATA_HOME", ".local/share", "Library/Application Support", "APPDATA");
    }

    public static Path cache() {
        return folder("XDG_CACHE_HOME", ".cache", "Library/Caches", "LOCALAPPDATA");
    }

    private static Path folder(String xdgVariable, String onLinux, String onMac, String windowsVariable) {
        String portable = System.getProperty("solder.home");
        if (portable != null) {
            return Path.of(portable);
        }
        Path home = home();
        if (System.getProperty("os.name", "").startsWith("Mac")) {
            return home.resolve(onMac).resolve("Solder");
        }
        return isOnWindows()
                ? variable(windowsVariable, home).resolve("Solder")
                : variable(xdgVariable, home.resolve(onLinux)).resolve("solder");
    }

    public static boolean isOnWindows() {
        return System.getProperty("os.name", "").startsWith("Windows");
    }

    public static Path home() {
        return variable("HOME", Path.of(System.getProperty("user.home", ".")));
    }

    /** The folder that an environment variable names. */
    public static Path variable(String name, Path otherwise) {
        String value = System.getenv(name);
        return value == null || value.isEmpty() ? otherwise : Path.of(value);
    }
}
