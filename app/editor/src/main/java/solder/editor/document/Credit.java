package solder.editor.document;

import org.jspecify.annotations.Nullable;
import solder.format.BundledPatches;
import solder.patch.Patch;

/** Credits a patch that was made from a bundled one as based on it, and not as the bundled one's author's. */
record Credit(Patch bundled) {
    private static final String AUTHOR = "author";
    private static final String BASED_ON = "based-on";

    /** Null unless the patch came from those that are bundled. */
    static @Nullable Credit of(Document.Origin origin) {
        Patch bundled = origin.file() == null && BundledPatches.names().contains(origin.name())
                ? BundledPatches.find(origin.name())
                : null;
        return bundled == null ? null : new Credit(bundled);
    }

    /** Only the edit that makes it the user's own is credited, so that the user can then change the credit. */
    Patch applied(Patch before, Patch edited) {
        if (edited.soundsLike(bundled)
                && edited.about().equals(credited(bundled).about())) {
            // A knob that is turned back leaves the bundled patch.
            return edited.edit(draft -> {
                draft.about.clear();
                draft.about.putAll(bundled.about());
            });
        }
        String author = bundled.about(AUTHOR);
        boolean keepsAuthor = edited.about(AUTHOR).equals(author);
        boolean isOwn = !edited.soundsLike(bundled) || !edited.about().equals(bundled.about());
        // An edit that changes both the sound and the author has put another patch in its place.
        boolean isReplaced = !keepsAuthor && !edited.soundsLike(before);
        if (!isOwn
                || isReplaced
                || !edited.about(BASED_ON).isEmpty()
                || !(keepsAuthor || before.about(AUTHOR).equals(author))) {
            return edited;
        }
        return credited(edited);
    }

    private Patch credited(Patch patch) {
        return patch.edit(draft -> {
            draft.about.remove(AUTHOR, bundled.about(AUTHOR));
            draft.about.put(BASED_ON, bundled.about("name") + ", by " + bundled.about(AUTHOR));
        });
    }
}
