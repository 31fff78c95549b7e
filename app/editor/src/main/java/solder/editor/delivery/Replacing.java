package solder.editor.delivery;

import java.nio.file.Path;
import java.util.List;
import solder.editor.shell.Dialogs;

/** The question that comes before files are written over. */
final class Replacing {
    private Replacing() {}

    static void confirm(Dialogs dialogs, List<Path> existing, Runnable start, Runnable back) {
        if (existing.isEmpty()) {
            start.run();
            return;
        }
        boolean one = existing.size() == 1;
        dialogs.ask(
                one ? "Replace the file?" : "Replace " + existing.size() + " files?",
                existing.get(0) + (one ? " exists already." : " and others exist already."),
                new Dialogs.Answer("Replace", start),
                new Dialogs.Answer("Back", back));
    }
}
