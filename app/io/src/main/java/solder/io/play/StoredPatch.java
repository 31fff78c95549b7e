package solder.io.play;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import solder.format.AppFolders;
import solder.format.LoadedPatch;
import solder.format.PatchFiles;
import solder.format.PatchWriter;
import solder.io.device.DeviceBlock;
import solder.io.device.link.LinkTrack;
import solder.patch.Limits;
import solder.patch.PatchException;
import solder.text.Hints;

/**
 * What a DAW's project holds of a linked track. Sounds stay where they are, and are known by their paths.
 *
 * @param folder what those paths start from
 * @param text as in a patch file
 */
public record StoredPatch(String name, String folder, Bank bank, String text) {
    private static final int FORMAT = 1;

    public static StoredPatch of(LoadedPatch loaded, Bank bank) {
        return new StoredPatch(
                loaded.origin(), loaded.folder().toAbsolutePath().toString(), bank, PatchWriter.write(loaded.patch()));
    }

    /** Null for a new plug-in. Throws a {@link PatchException} if it cannot be read. The patch itself is not looked at. */
    public static @Nullable StoredPatch in(LinkTrack track) {
        byte[] bytes = track.stored();
        String subject = "The patch that the project holds for " + Hints.quote(track.name());
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
            if (bytes.length == 0) {
                return null;
            }
            if (in.readInt() != FORMAT) {
                throw new PatchException(
                        subject + " is damaged, or of a newer Solder. Update Solder, or open an earlier project.");
            }
            String name = in.readUTF();
            String folder = in.readUTF();
            List<String> ids = new ArrayList<>();
            for (int left = Math.min(DeviceBlock.SLOTS, in.readUnsignedByte()); left > 0; left--) {
                ids.add(in.readUTF());
            }
            if (in.available() > Limits.FILE_BYTES) {
                throw new PatchException(subject + " is over the limit of " + (Limits.FILE_BYTES >> 20)
                        + " MB. Open an earlier project.");
            }
            return new StoredPatch(
                    name, folder, new Bank(List.copyOf(ids)), new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException cutShort) {
            throw new PatchException(subject + " is damaged. Open an earlier project.");
        }
    }

    /** Throws a {@link PatchException} if it is too large to come back. */
    byte[] bytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        byte[] patch = text.getBytes(StandardCharsets.UTF_8);
        PatchException tooLarge = new PatchException(
                "The patch is too large for the DAW's project, which keeps an earlier version. Save it as a file.");
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(FORMAT);
            out.writeUTF(name);
            out.writeUTF(folder);
            out.writeByte(bank.ids().size());
            for (String id : bank.ids()) {
                out.writeUTF(id);
            }
            out.write(patch);
        } catch (IOException overlongName) {
            throw tooLarge;
        }
        if (patch.length > Limits.FILE_BYTES || bytes.size() > LinkTrack.LARGEST_STORED_BYTES) {
            throw tooLarge;
        }
        return bytes.toByteArray();
    }

    /** Whether both hold one patch, with its sounds in one place. */
    public boolean hasPatchOf(StoredPatch other) {
        return text.equals(other.text) && folder.equals(other.folder);
    }

    /** Under the limits of a file. A folder that this system cannot spell gives way to the user's own. */
    public LoadedPatch open() {
        Path start = AppFolders.home();
        try {
            start = start.resolve(folder);
        } catch (InvalidPathException foreign) {
            // Its sounds are then missing, and can be located.
        }
        return PatchFiles.parse(text, Hints.plain(name), start);
    }
}
