package org.lanegrid.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lanegrid.jobs.ArchitectureTest;
import org.lanegrid.jobs.Cli;
import picocli.CommandLine;

/**
 * Holds the classes, flags, issue codes and JSON keys that users may rely on against the list of
 * those promised.
 */
class PublicInterfaceTest {
  private static final Path ROOT = Path.of(System.getProperty("lanegrid.root"), "cli");
  private static final List<String> MEMBERS =
      new ClassFileImporter()
              .withImportOption(new ImportOption.DoNotIncludeTests())
              .importPackages("org.lanegrid")
              .stream()
              .filter(type -> ArchitectureTest.PUBLIC_PACKAGES.contains(type.getPackageName()))
              .<Class<?>>map(type -> type.reflect())
              .filter(PublicInterfaceTest::visible)
              .sorted(Comparator.comparing(Class::getName))
              .flatMap(PublicInterfaceTest::members)
              .toList();

  @Test
  void nothingPublicExposesAnInternalType() {
    assertThat(MEMBERS)
        .isNotEmpty()
        .noneMatch(
            member ->
                Pattern.compile(
                        "\\b((schema|lgm|evaluation|ingest|planners|report|jobs|lab)[a-z0-9.]*)\\.[A-Z]")
                    .matcher(member)
                    .results()
                    .anyMatch(
                        type ->
                            !ArchitectureTest.PUBLIC_PACKAGES.contains(
                                "org.lanegrid." + type.group(1))));
  }

  @Test
  void allThatWasPromisedIsThereAndNothingElseIsPublic() throws IOException {
    List<String> found =
        Stream.of(flags(Main.commandLine()), MEMBERS.stream(), issueCodes(), jsonKeys())
            .flatMap(lines -> lines)
            .toList();
    Files.write(ROOT.resolve("target/public.txt"), found);
    List<String> promised = Files.readAllLines(ROOT.resolve("src/test/stored/public.txt"));
    assertThat(promised.stream().filter(line -> !found.contains(line)))
        .as("taking these away breaks users' programs")
        .isEmpty();
    assertThat(found.stream().filter(line -> !promised.contains(line)))
        .as("hide these, or promise them for good by copying target/public.txt to src/test/stored")
        .isEmpty();
  }

  private static boolean visible(Class<?> type) {
    return type == null
        || (Modifier.isPublic(type.getModifiers()) && visible(type.getEnclosingClass()));
  }

  private static Stream<String> members(Class<?> type) {
    String name = type.getName().substring("org.lanegrid.".length());
    return Stream.of(
            Stream.concat(
                    Stream.ofNullable(type.getGenericSuperclass()),
                    Stream.of(type.getGenericInterfaces()))
                .map(parent -> "is " + parent.getTypeName()),
            // Only newer JDKs print this modifier.
            Stream.of(type.toGenericString().replaceFirst(" (non-)?sealed ", " ")),
            Stream.of(type.getConstructors()).map(Constructor::toGenericString),
            Stream.of(type.getDeclaredFields())
                .filter(field -> Modifier.isPublic(field.getModifiers()))
                .map(Field::toGenericString),
            Stream.of(type.getDeclaredMethods())
                .filter(method -> Modifier.isPublic(method.getModifiers()) && !method.isSynthetic())
                .map(Method::toGenericString))
        .flatMap(lines -> lines)
        .filter(
            line ->
                !line.matches(
                    "is java.lang.(Object|Record|Enum.*)|.*\\.(equals|hashCode|toString|values|valueOf)\\((java.lang.(Object|String))?\\)"))
        .map(
            line ->
                name
                    + ": "
                    + line.replace(type.getName() + ".", "")
                        .replaceAll(
                            "^public |java\\.(lang|util)\\.(?=[A-Z])|org\\.lanegrid\\.", ""))
        .sorted();
  }

  private static Stream<String> flags(CommandLine command) {
    String name = command.getCommandSpec().qualifiedName();
    return Stream.concat(
        command.getCommandSpec().options().stream()
            .flatMap(option -> Stream.of(option.names()))
            .map(flag -> name + " " + flag)
            .sorted(),
        command.getSubcommands().values().stream().flatMap(PublicInterfaceTest::flags));
  }

  /** The codes that the sources pass to a call named warn or info, or to an issue's constructor. */
  private static Stream<String> issueCodes() throws IOException {
    Pattern code =
        Pattern.compile(
            "(?:\\b(?:warn|info)\\(\\s*(?:\\w+,\\s*)?|Severity\\.[A-Z]+,\\s*)\"([a-z][a-z0-9-]*)\"");
    Set<String> codes = new TreeSet<>();
    for (Path source : sources(".java")) {
      code.matcher(Files.readString(source))
          .results()
          .forEach(found -> codes.add("issue " + found.group(1)));
    }
    return codes.stream();
  }

  /** The keys of each JSON schema. */
  private static Stream<String> jsonKeys() throws IOException {
    Set<String> keys = new TreeSet<>();
    for (Path schema : sources(".schema.json")) {
      addKeys(
          "json " + schema.getFileName().toString().replace(".schema.json", ": "),
          Cli.json(schema),
          keys);
    }
    return keys.stream();
  }

  private static void addKeys(String path, JsonNode schema, Set<String> keys) {
    schema
        .path("properties")
        .properties()
        .forEach(
            key -> {
              keys.add(path + key.getKey());
              addKeys(path + key.getKey() + ".", key.getValue(), keys);
            });
    schema
        .path("$defs")
        .properties()
        .forEach(type -> addKeys(path + "<" + type.getKey() + ">.", type.getValue(), keys));
    for (String choice : List.of("oneOf", "anyOf", "allOf")) {
      schema.path(choice).forEach(option -> addKeys(path, option, keys));
    }
    Stream.of("items", "additionalProperties")
        .filter(schema::has)
        .forEach(inner -> addKeys(path, schema.get(inner), keys));
  }

  private static List<Path> sources(String ending) throws IOException {
    try (Stream<Path> files =
        Files.find(
            ROOT.getParent(),
            14,
            (file, unused) ->
                file.toString().endsWith(ending)
                    && ROOT.getParent()
                        .relativize(file)
                        .toString()
                        .matches("[a-z-]+.src.main.*"))) {
      return files.toList();
    }
  }
}
