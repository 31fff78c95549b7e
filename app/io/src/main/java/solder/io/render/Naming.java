package solder.io.render;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import solder.format.LoadedPatch;
import solder.io.file.FileNames;

/** How many files each input gives, and what they are called. */
public final class Naming {
    private final int count;
    private final BiFunction<String, Integer, String> nameOfTake;
    final Asset asset;

    private Naming(int count, BiFunction<String, Integer, String> nameOfTake, Asset asset) {
        this.count = count;
        this.nameOfTake = nameOfTake;
        this.asset = asset;
    }

    /** @param takes 0 for one file under its plain name */
    static Naming numbered(int takes) {
        return new Naming(
                Math.max(1, takes), (stem, take) -> takes == 0 ? stem : stem + "_" + number(take, takes), Asset.PLAIN);
    }

    /**
     * With no template, a name is the input's, the values of {@code --each}, and the take's number.
     *
     * @throws PatchException if the variations or a tag's template do not suit the patch
     */
    public static Naming of(@Nullable String template, LoadedPatch patch, Variations variations, Asset asset) {
        List<Variations.Take> takes = variations.takes(patch.scope());
        new Template(patch, null, asset.fields()).tags(asset.tags());
        return new Naming(
                Math.max(1, takes.size()),
                (stem, index) -> {
                    Variations.Take take = takes.isEmpty() ? null : takes.get(index);
                    if (template == null) {
                        return take == null ? stem : stem + take.suffix();
                    }
                    Asset own = (take == null ? asset : take.label(asset)).withField("input", stem);
                    return new Template(take == null ? patch : take.applyTo(patch), null, own.fields())
                            .fileName(template);
                },
                asset);
    }

    /** From 01, with as many digits as the last has. */
    static String number(int index, int count) {
        return String.format(
                Locale.ROOT, "%0" + Math.max(2, Integer.toString(count).length()) + "d", index + 1);
    }

    int count() {
        return count;
    }

    /** Beside the plain output, and with its ending. */
    Path output(Path plain, int take) {
        return FileNames.withStem(plain, stem -> nameOfTake.apply(stem, take));
    }
}
