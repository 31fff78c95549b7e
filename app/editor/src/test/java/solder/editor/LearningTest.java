package solder.editor;

import static org.assertj.core.api.Assertions.assertThat;

import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import solder.editor.audio.PlaybackSession;
import solder.format.PatchFiles;
import solder.patch.Port;

/** What a node learns by listening becomes part of the patch. */
class LearningTest extends WindowRig {
    private static final Port LEARN = new Port("learn", "value");

    private void startLearning() {
        run(() -> window.document.edit(window.document.patch().with(LEARN, "on")));
        run(window.transport::play);
        await(() -> window.transport.session() != null
                && !window.transport.session().engine().learnt().isEmpty());
    }

    @Test
    void aProfileIsKeptWhenLearningEndsAndOnStopAndOnSaving() {
        open("denoise");
        startLearning();
        run(() -> window.document.edit(window.document.patch().with(LEARN, "off")));
        eventually(() -> assertThat(valueOf("sieve.learnt")).isNotNull());
        Object first = valueOf("sieve.learnt");

        await(() -> window.transport.session().engine().learnt().isEmpty());
        startLearning();
        click("Stop");
        eventually(() -> assertThat(valueOf("sieve.learnt")).isNotEqualTo(first));
        Object second = valueOf("sieve.learnt");

        startLearning();
        chosenFiles.add(folder.resolve("mine.solder"));
        shortcut(KeyCode.S);
        assertThat(PatchFiles.open(folder.resolve("mine.solder"))
                        .patch()
                        .node("sieve")
                        .set()
                        .get("learnt"))
                .isNotNull()
                .isNotEqualTo(second);
    }

    @Test
    void aProfileStaysInTheTabThatLearntIt() {
        open("denoise");
        startLearning();
        PlaybackSession learner = window.transport.session();
        run(() -> window.files.openBundled("denoise"));
        await(() -> window.transport.session() != learner && window.transport.session() != null);
        click("Stop");
        await(() -> window.transport.session() == null);
        settle();
        assertThat(valueOf("sieve.learnt")).isNull();
        shortcut(KeyCode.PAGE_UP);
        assertThat(valueOf("sieve.learnt")).isNotNull();
    }

    @Test
    void aRunThatHasOnlyJustHandedOverItsProfileIsNotPassedToAnotherTab() {
        open("denoise");
        startLearning();
        PlaybackSession learner = window.transport.session();

        run(() -> {
            window.document.edit(window.document.patch().with(LEARN, "off"));
            eventually(() -> {
                window.playback.keepLearnt();
                assertThat(learner.engine().learnt()).isEmpty();
            });
            window.files.openBundled("denoise");
        });
        await(() -> window.transport.session() != learner && window.transport.session() != null);
    }
}
