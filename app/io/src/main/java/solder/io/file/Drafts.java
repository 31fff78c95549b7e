package solder.io.file;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Keeps track of unfinished files, and deletes them when the program is stopped. */
final class Drafts implements Runnable {
    private static final Set<Path> UNFINISHED = new HashSet<>();
    private static boolean hooked;
    private static boolean stopping;

    private Drafts() {}

    static synchronized FileChannel create(Path draft) throws IOException {
        if (!hooked) {
            hooked = true;
            try {
                Runtime.getRuntime().addShutdownHook(new Thread(new Drafts(), "delete unfinished audio files"));
            } catch (IllegalStateException alreadyStopping) {
                stopping = true;
            }
        }
        if (stopping) {
            throw new IOException("the program is stopping");
        }
        FileChannel channel = FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        UNFINISHED.add(draft);
        return channel;
    }

    static synchronized void forget(Path draft) {
        UNFINISHED.remove(draft);
    }

    static synchronized void delete(Path draft) {
        try {
            Files.deleteIfExists(draft);
            UNFINISHED.remove(draft);
        } catch (IOException ignored) {
            // It stays listed, for another try when the program stops.
        }
    }

    private static synchronized void deleteAll() {
        stopping = true;
        for (Path draft : List.copyOf(UNFINISHED)) {
            delete(draft);
        }
    }

    @Override
    public void run() {
        deleteAll();
    }
}
