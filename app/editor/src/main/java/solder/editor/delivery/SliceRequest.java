package solder.editor.delivery;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import solder.io.file.pcm.Depth;
import solder.io.render.Asset;
import solder.io.render.SliceFiles;
import solder.io.slice.Slice;
import solder.patch.PatchException;

/** Slices to be written, as the form stood. */
record SliceRequest(
        Recording recording,
        List<Slice> slices,
        Path folder,
        String template,
        String extension,
        @Nullable Depth depth,
        Asset asset) {
    /** Asks the disk. Throws a {@link PatchException} if a name is unfit, or the markers are no longer the file's. */
    SliceFiles plan() {
        if (!recording.isUnchanged()) {
            throw new PatchException(recording.file().getFileName() + " has changed since it was read. Open it again.");
        }
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new PatchException("Slices need a folder to go into, and " + folder.getFileName() + " is a file.");
        }
        return new SliceFiles(recording.file(), slices, folder, template, extension, asset);
    }

    /** Every file that a plan writes, in all the formats. */
    List<Path> outputsOf(SliceFiles plan) {
        return plan.outputs().stream()
                .flatMap(file -> asset.filesFor(file).stream())
                .toList();
    }
}
