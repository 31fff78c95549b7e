package solder.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("solder");

    @Test
    void packagesHaveNoCycles() {
        slices().matching("(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void theEditorsModelAndSoundNeedNoWindow() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "solder.editor.layout",
                        "solder.editor.edit",
                        "solder.editor.palette",
                        "solder.editor.document",
                        "solder.editor.audio")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("javafx..")
                .check(PRODUCT);
    }

    @Test
    void thePublicApiExposesNothingInternal() {
        assertThat(PRODUCT.stream()
                        .filter(type -> isApi(type) && type.getModifiers().contains(JavaModifier.PUBLIC))
                        .flatMap(type -> type.getMembers().stream())
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC)
                                || member.getModifiers().contains(JavaModifier.PROTECTED))
                        .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                        .filter(type -> type.getName().startsWith("solder.")))
                .isNotEmpty()
                .allMatch(ArchitectureTest::isApi);
    }

    private static boolean isApi(JavaClass type) {
        return Set.of("solder", "solder.node").contains(type.getPackageName());
    }
}
