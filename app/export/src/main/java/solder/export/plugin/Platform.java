package solder.export.plugin;

import java.nio.file.Path;
import java.util.Set;
import solder.format.AppFolders;

/** A system that a plug-in is built for. */
public enum Platform {
    LINUX("Linux", ".so"),
    WINDOWS("Windows", ".dll"),
    MACOS("macOS", ".dylib");

    public final String title;
    final String libraryExtension;

    Platform(String title, String libraryExtension) {
        this.title = title;
        this.libraryExtension = libraryExtension;
    }

    public static Platform here() {
        String system = System.getProperty("os.name", "");
        return system.startsWith("Windows") ? WINDOWS : system.startsWith("Mac") ? MACOS : LINUX;
    }

    /** For another system, its usual one. */
    String processor() {
        boolean isArm =
                this == here() ? Set.of("aarch64", "arm64").contains(System.getProperty("os.arch")) : this == MACOS;
        return isArm ? "aarch64" : "x86_64";
    }

    /** Where hosts look for the user's own plug-ins, unless the property {@code solder.plugins} names another folder. */
    public Path pluginFolder(boolean isVst3) {
        String chosen = System.getProperty("solder.plugins");
        if (chosen != null) {
            return Path.of(chosen);
        }
        Path home = AppFolders.home();
        return switch (this) {
            case LINUX -> home.resolve(isVst3 ? ".vst3" : ".lv2");
            case MACOS -> home.resolve("Library/Audio/Plug-Ins").resolve(isVst3 ? "VST3" : "LV2");
            case WINDOWS ->
                isVst3
                        ? AppFolders.variable("LOCALAPPDATA", home).resolve("Programs/Common/VST3")
                        : AppFolders.variable("APPDATA", home).resolve("LV2");
        };
    }
}
