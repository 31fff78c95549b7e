package solder.format;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import solder.patch.MemoryBudget;
import solder.patch.Patch;
import solder.patch.PatchException;

/** The patch inside an exported web page: its text, or a bundle if it has sounds, in Base64. Nothing else of a page is read. */
public final class PatchPages {
    private static final String ID = "id=\"solder-patch\"";
    /** Older pages name no generator, and are known by their policy. */
    private static final List<String> HEAD_MARKS =
            List.of("name=\"generator\" content=\"Solder\"", "'wasm-unsafe-eval' data:; style-src");

    private static final int LARGEST_BYTES = 1 << 30;
    private static final int HEAD_BYTES = 256;

    private PatchPages() {}

    /** The element that a page holds. */
    public static String embed(Patch patch, Path folder) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            if (SoundPaths.all(patch).isEmpty()) {
                bytes.writeBytes(PatchWriter.write(patch).getBytes(StandardCharsets.UTF_8));
            } else {
                Bundles.pack(patch, folder).writeTo(bytes);
            }
        } catch (IOException unreadable) {
            throw new PatchException("Cannot pack the patch's sounds: " + AtomicFiles.explain(unreadable));
        }
        return "<script type=\"text/plain\" " + ID + ">" + Base64.getEncoder().encodeToString(bytes.toByteArray())
                + "</script>";
    }

    static boolean isPage(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return TextDecoder.decode(in.readNBytes(HEAD_BYTES))
                    .strip()
                    .toLowerCase(Locale.ROOT)
                    .matches("(?s)<(!doctype html|html|!--).*");
        } catch (IOException reportedWhenRead) {
            return false;
        }
    }

    /** A page is opened as a bundle is, so it can name no sound outside itself. */
    static LoadedPatch open(Path page) {
        MemoryBudget.Account account = new MemoryBudget.Account(MemoryBudget.Use.TEXT);
        try (InputStream in = Files.newInputStream(page)) {
            account.charge(4 * Files.size(page));
            String html = new String(in.readNBytes(LARGEST_BYTES), StandardCharsets.ISO_8859_1);
            int element = html.indexOf(ID);
            int start = html.indexOf('>', element) + 1;
            int end = html.indexOf('<', start);
            if (element < 0 || start == 0 || end < 0) {
                throw new PatchException(
                        isCutShort(html)
                                ? page + " is damaged: it stops before its patch ends. Download it again."
                                : page + " is a web page with no patch in it. Open one that Solder exported.");
            }
            return Bundles.open(asBundle(Base64.getMimeDecoder().decode(html.substring(start, end))), page.toString());
        } catch (IOException unreadable) {
            throw new PatchException("Cannot read " + page + ": " + AtomicFiles.explain(unreadable));
        } catch (PatchException explained) {
            throw explained;
        } catch (IllegalArgumentException damaged) {
            throw new PatchException("The patch in " + page + " is damaged. Ask for the page to be shared again.");
        } finally {
            account.close();
        }
    }

    /** The patch comes late in a page, so one that stops before it is known by its head. */
    private static boolean isCutShort(String html) {
        return html.contains(ID) || (HEAD_MARKS.stream().anyMatch(html::contains) && !html.contains("</html>"));
    }

    private static Path asBundle(byte[] contents) {
        Path bundle = AppFolders.cache().resolve("pages").resolve(UUID.nameUUIDFromBytes(contents) + Bundles.EXTENSION);
        AtomicFiles.write(AtomicFiles.withFolder(bundle), out -> {
            if (contents.length > 0 && contents[0] == 'P') {
                out.write(contents);
            } else {
                Bundles.pack(contents, Map.of()).writeTo(out);
            }
        });
        return bundle;
    }
}
