package solder.io.device.link;

import java.io.IOException;
import java.net.ProtocolException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import solder.format.AtomicFiles;
import solder.io.device.DeviceException;
import solder.io.device.RealTimePriority;
import solder.text.Hints;
import solder.thread.DaemonThreads;

/** Waits for Link plug-ins, on a socket in the user's own folder. One Solder at a time can. */
public final class LinkServer implements AutoCloseable {
    /** As {@code --device} has it. */
    public static final String NAME = "link";

    private static final int MAGIC = 0x4b4e4c53;
    private static final int VERSION = 1;
    private static final int MOST_CONNECTIONS = 256;
    private static final long GREETING_SECONDS = 10;
    private static final long NOTE_POLL_MILLIS = 1000;

    /** Is told from any thread. */
    public interface Listener {
        void arrived(LinkTrack track);

        default void renamed(LinkTrack track) {}

        void left(LinkTrack track);

        void warn(String message);
    }

    private record Attempt(long token, int number) {}

    private record Meeting(CompletableFuture<Connection> blocks, CompletableFuture<LinkTrack> track) {}

    private final LinkFolder folder;
    private final Listener listener;
    private final FileChannel lock;
    private final ServerSocketChannel socket;
    private final Set<Connection> connections = ConcurrentHashMap.newKeySet();
    private final Map<Attempt, Meeting> meetings = new ConcurrentHashMap<>();
    private final AtomicInteger threads = new AtomicInteger();
    private final Set<String> warned = ConcurrentHashMap.newKeySet();
    private final AtomicInteger tracks = new AtomicInteger();

    public LinkServer(Listener listener) throws DeviceException {
        this(LinkFolder.usual(), listener);
    }

    public LinkServer(Path path, Listener listener) throws DeviceException {
        this.listener = listener;
        folder = new LinkFolder(path);
        try {
            folder.prepare();
            lock = lock(folder.lock());
            socket = listen();
        } catch (IOException unusable) {
            throw new DeviceException("Link cannot use its folder " + path + ": " + AtomicFiles.explain(unusable)
                    + " Set SOLDER_LINK to another, for Solder and the DAW.");
        }
        DaemonThreads.start("solder-link", this::accept);
        DaemonThreads.start("solder-link-notes", this::watchNotes);
    }

    private static FileChannel lock(Path file) throws IOException, DeviceException {
        FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            if (channel.tryLock() != null) {
                return channel;
            }
        } catch (OverlappingFileLockException heldHere) {
            // As if by another.
        }
        channel.close();
        throw new DeviceException("Another Solder is playing the DAW's tracks. Close that one first.");
    }

    private ServerSocketChannel listen() throws IOException, DeviceException {
        try {
            Files.deleteIfExists(folder.socket());
            return ServerSocketChannel.open(StandardProtocolFamily.UNIX)
                    .bind(UnixDomainSocketAddress.of(folder.socket()));
        } catch (UnsupportedOperationException tooOld) {
            lock.close();
            throw new DeviceException(
                    "This system has no local sockets, which Link needs. On Windows, it takes version 10 of 2018 or later.");
        } catch (IOException refused) {
            lock.close();
            throw refused;
        }
    }

    private void accept() {
        while (socket.isOpen()) {
            try {
                Connection connection = new Connection(socket.accept());
                if (connections.size() < MOST_CONNECTIONS && connections.add(connection)) {
                    DaemonThreads.start("solder-link-track", () -> converse(connection, () -> greet(connection)));
                } else {
                    connection.close();
                }
            } catch (IOException closedOrShortOfFiles) {
                LockSupport.parkNanos(100_000_000);
            }
        }
    }

    private interface Talk {
        void run() throws IOException;
    }

    private void converse(Connection connection, Talk talk) {
        try {
            talk.run();
        } catch (ProtocolException refused) {
            // The plug-in tries again and again.
            if (warned.add(String.valueOf(refused.getMessage()))) {
                listener.warn("A Link plug-in was refused, and its track is dry: it sent " + refused.getMessage()
                        + ". Install this Solder's own, and restart the DAW.");
            }
        } catch (IOException | CompletionException goneOrAlone) {
            // The host has closed the project, or has ended.
        } finally {
            drop(connection);
        }
    }

    private void drop(Connection connection) {
        connection.close();
        connections.remove(connection);
    }

    /** A plug-in's two connections each have a thread, and meet here. */
    private void greet(Connection connection) throws IOException {
        CompletableFuture<Boolean> paired = new CompletableFuture<>();
        var unused = paired.completeOnTimeout(false, GREETING_SECONDS, TimeUnit.SECONDS)
                .thenAccept(isInTime -> {
                    if (!isInTime) {
                        drop(connection);
                    }
                });
        ByteBuffer opening = connection.read(2 * Integer.BYTES);
        Connection.require(opening.getInt() == MAGIC, "no greeting");
        Connection.require(opening.getInt() == VERSION, "the greeting of another version");
        ByteBuffer greeting = connection.read(2 * Long.BYTES);
        Attempt attempt = new Attempt(greeting.getLong(), greeting.getInt());
        Meeting meeting = meetings.computeIfAbsent(attempt, first -> new Meeting(soon(), soon()));
        boolean isForBlocks = greeting.getInt() != 0;
        LinkTrack track;
        try {
            if (isForBlocks) {
                Connection.require(meeting.blocks.complete(connection), "one greeting twice");
            } else {
                LinkTrack.Introduction introduction = LinkTrack.Introduction.read(connection);
                LinkTrack made = new LinkTrack(
                        attempt.token, tracks.incrementAndGet(), introduction, connection, meeting.blocks.join());
                Connection.require(meeting.track.complete(made), "one greeting twice");
            }
            track = meeting.track.join();
        } finally {
            meetings.remove(attempt);
        }
        paired.complete(true);
        try (track) {
            if (isForBlocks) {
                play(track);
            } else {
                follow(track);
            }
        }
    }

    private static <T> CompletableFuture<T> soon() {
        return new CompletableFuture<T>().orTimeout(GREETING_SECONDS, TimeUnit.SECONDS);
    }

    @SuppressWarnings("ThreadPriorityCheck") // Windows and macOS honour it, and nothing depends on it.
    private void play(LinkTrack track) throws IOException {
        // Linux knows a thread by the first 15 letters of its name.
        Thread.currentThread().setName("solder-l" + threads.incrementAndGet());
        Thread.currentThread().setPriority(Thread.MAX_PRIORITY);
        RealTimePriority.askFor(Thread.currentThread(), track.line()::rests);
        track.line().run();
    }

    private void follow(LinkTrack track) throws IOException {
        try {
            listener.arrived(track);
            track.followName(() -> listener.renamed(track));
        } finally {
            listener.left(track);
        }
    }

    private void watchNotes() {
        for (; socket.isOpen(); LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(NOTE_POLL_MILLIS))) {
            List<String> names = folder.takeDryBounces();
            if (!names.isEmpty()) {
                listener.warn("A bounce went dry on "
                        + names.stream()
                                .map(name -> name.isBlank() ? "a track" : Hints.quote(name))
                                .collect(Collectors.joining(", "))
                        + ", since Solder was not playing it. Bounce again.");
            }
        }
    }

    @Override
    public void close() {
        try (lock;
                socket) {
            Files.deleteIfExists(folder.socket());
        } catch (IOException goneAlready) {
            // The next Solder clears what is left.
        }
        connections.forEach(this::drop);
    }
}
