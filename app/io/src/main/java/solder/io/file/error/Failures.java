package solder.io.file.error;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import solder.format.AtomicFiles;
import solder.io.file.bytes.StandardStreams;

/** The wording of errors, kept together so that they all read alike. */
public final class Failures {
    private Failures() {}

    public static AudioFileException cannotRead(Path file, String problem, String mend) {
        return new AudioFileException(
                "Cannot read " + StandardStreams.inputName(file) + ": " + problem + ". " + ended(mend));
    }

    public static AudioFileException cannotWrite(Path file, String problem, String mend) {
        return new AudioFileException(
                "Cannot write " + StandardStreams.outputName(file) + ": " + problem + ". " + ended(mend));
    }

    /** A command to copy gets no full stop. */
    private static String ended(String mend) {
        return mend.contains(" with: ") ? mend : mend + ".";
    }

    public static AudioFileException damaged(Path file, String detail) {
        return cannotRead(file, "it is damaged (" + detail + ")", "Copy or export it again");
    }

    public static AudioFileException unsupported(Path file, String what) {
        return new UnsupportedAudioException("Cannot read " + StandardStreams.inputName(file) + ": it holds " + what
                + ", which Solder does not read. Convert it to plain WAV or FLAC.");
    }

    /** Takes runtime exceptions too, which is how the MP3 and Vorbis libraries react to malformed data. */
    public static AudioFileException whileReading(Path file, Exception cause) {
        if (cause instanceof AudioFileException worded) {
            return worded;
        }
        AudioFileException failure;
        if (cause instanceof NoSuchFileException) {
            failure = cannotRead(file, "there is no such file", "Check the name and the folder");
        } else if (cause instanceof AccessDeniedException) {
            failure = cannotRead(file, "permission is denied", "Check the file's permissions");
        } else if (cause instanceof EOFException) {
            failure = damaged(file, "it ends before any audio");
        } else if (cause instanceof IOException) {
            failure = cannotRead(file, systemReport(cause), "Check the name and the drive");
        } else {
            failure = damaged(file, "its contents cannot be decoded");
        }
        failure.initCause(cause);
        return failure;
    }

    public static AudioFileException whileWriting(Path file, IOException cause) {
        if (cause instanceof AudioFileException worded) {
            return worded;
        }
        String report = systemReport(cause);
        AudioFileException failure;
        if (cause instanceof NoSuchFileException) {
            failure = cannotWrite(file, "its folder does not exist", "Create the folder or choose another");
        } else if (cause instanceof AccessDeniedException) {
            failure = cannotWrite(file, "permission is denied", "Change the permissions or choose another place");
        } else if (cause instanceof AtomicFiles.InUse open) {
            failure = cannotWrite(file, String.valueOf(open.getReason()), AtomicFiles.InUse.MEND);
        } else if (cause instanceof FileAlreadyExistsException) {
            failure = cannotWrite(file, "it already exists", "Choose another name");
        } else if (report.contains("No space left") || report.contains("not enough space")) {
            failure = cannotWrite(file, "the disk is full", "Free some space or choose another drive");
        } else {
            failure = cannotWrite(file, report, "Check the name and the drive, or choose another place");
        }
        failure.initCause(cause);
        return failure;
    }

    private static String systemReport(Exception cause) {
        String reason = cause instanceof FileSystemException system ? system.getReason() : cause.getMessage();
        return reason == null ? "the transfer was interrupted" : "the system reports \"" + reason + "\"";
    }
}
