package solder.io.device.link;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import solder.format.AppFolders;
import solder.io.device.DeviceException;

/** Where the plug-in and Solder meet. The plug-in finds it by the same rule, in whatever environment its host has. */
final class LinkFolder {
    private static final String NAME = ".solder-link";
    private static final Set<String> OWN_FILES = Set.of("socket", "lock", "dry-bounces.txt");

    /** A socket's whole path must fit on every system. */
    private static final int LONGEST_PATH_BYTES = 103;

    private static final int MOST_NOTE_BYTES = 4096;

    private final Path path;

    LinkFolder(Path path) {
        this.path = path;
    }

    static Path usual() {
        Path home =
                AppFolders.isOnWindows() ? AppFolders.variable("LOCALAPPDATA", AppFolders.home()) : AppFolders.home();
        return AppFolders.variable("SOLDER_LINK", Path.of(System.getProperty("solder.home", home.toString()), NAME))
                .toAbsolutePath();
    }

    Path socket() {
        return path.resolve("socket");
    }

    Path lock() {
        return path.resolve("lock");
    }

    /** Makes it, for the user alone. One that others can open is closed to them, unless it is in use for other things. */
    void prepare() throws IOException, DeviceException {
        if (socket().toString().getBytes(StandardCharsets.UTF_8).length > LONGEST_PATH_BYTES) {
            throw new DeviceException("Link's folder " + path
                    + " has too long a path. Set SOLDER_LINK to a shorter one, for Solder and the DAW.");
        }
        Files.createDirectories(path);
        if (Files.getFileAttributeView(path, PosixFileAttributeView.class) == null) {
            return;
        }
        Set<PosixFilePermission> own = PosixFilePermissions.fromString("rwx------");
        boolean isPrivate = Files.getPosixFilePermissions(path).equals(own);
        if (!isPrivate
                && !OWN_FILES.containsAll(
                        Arrays.asList(Objects.requireNonNullElse(path.toFile().list(), new String[0])))) {
            throw new DeviceException("Other users can open Link's folder " + path
                    + ". Set SOLDER_LINK to a new folder, for Solder and the DAW.");
        }
        if (!isUsersOwn()) {
            throw new DeviceException("Link's folder " + path
                    + " is another user's. Set SOLDER_LINK to a new folder, for Solder and the DAW.");
        }
        Files.setPosixFilePermissions(path, own);
    }

    /** Java knows who the user is only as the owner of a new file. */
    private boolean isUsersOwn() throws IOException {
        Path probe = Files.createTempFile("solder", null);
        try {
            return Files.getOwner(probe).equals(Files.getOwner(path));
        } finally {
            Files.delete(probe);
        }
    }

    /** The tracks whose bounces went dry since this was last asked. A name may be empty. */
    List<String> takeDryBounces() {
        Path note = path.resolve("dry-bounces.txt");
        if (!Files.isRegularFile(note) || note.toFile().length() == 0) {
            return List.of();
        }
        try {
            byte[] bytes;
            try (InputStream in = Files.newInputStream(note)) {
                bytes = in.readNBytes(MOST_NOTE_BYTES);
            }
            Files.delete(note);
            return new String(bytes, StandardCharsets.UTF_8).lines().distinct().toList();
        } catch (IOException stillBeingWritten) {
            return List.of();
        }
    }
}
