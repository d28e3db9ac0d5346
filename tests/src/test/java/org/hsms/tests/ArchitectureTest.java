package org.hsms.tests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hsms.journal.ServerEntry;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<String> LAYERS = List.of("core", "representations", "consistency", "journal", "gateway");
    private static final Set<String> PUBLIC = Set.of("org.hsms.core.model", "org.hsms.journal");
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location ->
                    !location.contains("Test") && !location.contains("/test") && !location.contains("/org/hsms/tests/"))
            .importPackages("org.hsms");

    @Test
    void eachModuleUsesOnlyThoseBeforeIt() {
        for (int i = 0; i + 1 < LAYERS.size(); i++) {
            String[] later = LAYERS.stream()
                    .skip(i + 1L)
                    .map(layer -> "org.hsms." + layer + "..")
                    .toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage("org.hsms." + LAYERS.get(i) + "..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(later)
                    .check(PRODUCT);
        }
    }

    @Test
    void noPackagesLieInACycle() {
        SlicesRuleDefinition.slices()
                .matching("org.hsms.(**)")
                .should()
                .beFreeOfCycles()
                .check(PRODUCT);
    }

    @Test
    void theCoreUsesNoLibrary() {
        classes()
                .that()
                .resideInAPackage("org.hsms.core..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("org.hsms.core..", "java..", "org.jspecify..")
                .check(PRODUCT);
    }

    @Test
    void theJavaApiShowsNoInternalType() {
        List<String> leaks = PRODUCT.stream()
                .filter(type -> PUBLIC.contains(type.getPackageName())
                        && type.getModifiers().contains(JavaModifier.PUBLIC)
                        && !type.isEquivalentTo(ServerEntry.class))
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(unit -> unit.getModifiers().contains(JavaModifier.PUBLIC))
                .filter(unit -> unit.getAllInvolvedRawTypes().stream()
                        .map(JavaClass::getPackageName)
                        .anyMatch(name -> name.startsWith("org.hsms") && !PUBLIC.contains(name)))
                .map(unit -> unit.getFullName())
                .toList();
        assertEquals(List.of(), leaks);
    }

    @Test
    void everyOtherPackageSaysThatItIsInternal() throws IOException {
        List<Path> folders;
        try (Stream<Path> files = Files.walk(Path.of(".."))) {
            folders = files.filter(file -> file.toString().matches(".*src.main.java.*\\.java"))
                    .map(Path::getParent)
                    .distinct()
                    .toList();
        }
        assertFalse(folders.isEmpty());
        for (Path folder : folders) {
            String info = Files.readString(folder.resolve("package-info.java"));
            boolean isPublic = PUBLIC.stream().anyMatch(name -> info.contains("package " + name + ";"));
            assertEquals(!isPublic, info.contains("Internal."), folder.toString());
            assertTrue(info.contains("@NullMarked"), folder.toString());
        }
    }
}
