package solder.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/** Notices, by being asked now and then, that a file was saved, whether in place or by renaming another over it. */
public final class FileWatch {
    private final Path file;
    private String accepted;
    private String seen;

    public FileWatch(Path file) {
        this.file = file;
        accepted = stamp();
        seen = accepted;
    }

    /** True once for each change, when the file has stood still between two calls and so is not half written. */
    public boolean hasChanged() {
        String before = seen;
        seen = stamp();
        boolean changed = seen.equals(before) && !seen.isEmpty() && !seen.equals(accepted);
        accepted = changed ? seen : accepted;
        return changed;
    }

    /** Empty while there is no file. */
    public String stamp() {
        try {
            BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
            return now.lastModifiedTime() + " " + now.size() + " " + now.fileKey();
        } catch (IOException absent) {
            return "";
        }
    }
}
