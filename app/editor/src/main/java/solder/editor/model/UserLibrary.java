package solder.editor.model;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import solder.catalog.Subpatch;
import solder.format.AppFolders;
import solder.format.AtomicFiles;
import solder.format.PatchFiles;
import solder.format.SoundPaths;
import solder.patch.Patch;
import solder.patch.PatchException;

/** The user's own subpatches: a folder of patch files. */
public final class UserLibrary {
    private UserLibrary() {}

    private static Path folder() {
        return AppFolders.data().resolve("library");
    }

    static List<Path> files() {
        try (Stream<Path> files = Files.list(folder())) {
            return files.filter(file -> file.toString().endsWith(PatchFiles.EXTENSION))
                    .sorted()
                    .toList();
        } catch (IOException noLibraryYet) {
            return List.of();
        }
    }

    static String nameOf(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.substring(0, name.length() - PatchFiles.EXTENSION.length());
    }

    /** Saves a subpatch under its node's id, or a numbered one if that is taken. Returns the name. */
    public static String save(Board board, String id, Path patchFolder) {
        if (!(board.box(id).type() instanceof Subpatch subpatch)) {
            throw new PatchException("Select one subpatch first. Group nodes to make one.");
        }
        Board inside = new Board(subpatch.inside());
        Patch whole = inside.patch()
                .edit(draft -> draft.subpatches.putAll(
                        Fragments.cut(inside, draft.nodes.keySet()).subpatches()));
        String name = NodeEdits.unusedName(
                id.replaceAll("[^\\p{L}\\p{N}_ -]", "-"),
                each -> Files.exists(folder().resolve(each + PatchFiles.EXTENSION)));
        PatchFiles.save(
                SoundPaths.rebase(whole, patchFolder, folder()),
                AtomicFiles.withFolder(folder().resolve(name + PatchFiles.EXTENSION)));
        return name;
    }
}
