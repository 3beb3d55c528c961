package clowc.internal.store;

import static java.util.Objects.requireNonNull;

import clowc.internal.arch.Emitter;
import clowc.internal.arch.Hardware;
import clowc.internal.emit.Identifiers;
import clowc.spec.Format;
import clowc.spec.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A design's files in a folder, with the manifest that lists them. */
public record DesignFolder(Path path, Manifest manifest) {
  /**
   * Writes a design. Every file is staged first, and only then are all moved into place.
   *
   * @param extras further files, by name
   * @param notices told of each file that had been edited, and so was kept under another name
   */
  public static DesignFolder write(
      Hardware design,
      String name,
      Set<Format> formats,
      Map<String, SafeFiles.Content> extras,
      Path path,
      Consumer<String> notices)
      throws IOException {
    Identifiers.check(name);
    Map<String, SafeFiles.Content> contents = new TreeMap<>(extras);
    for (Format format : formats) {
      Emitter.check(design, name, format);
      contents.put(format.fileName(name), out -> Emitter.write(design, name, format, out));
    }
    Files.createDirectories(path);
    Map<Path, Path> staged = new LinkedHashMap<>();
    try {
      Map<String, String> hashes = new TreeMap<>();
      for (Map.Entry<String, SafeFiles.Content> file : contents.entrySet()) {
        Path target = path.resolve(file.getKey());
        staged.put(target, SafeFiles.stage(target, file.getValue()));
        hashes.put(file.getKey(), SafeFiles.sha256(requireNonNull(staged.get(target))));
      }
      return SafeFiles.locked(
          path, () -> replace(path, Manifest.of(design, name, hashes), staged, notices));
    } finally {
      staged.values().forEach(SafeFiles::discard);
    }
  }

  private static DesignFolder replace(
      Path path, Manifest fresh, Map<Path, Path> staged, Consumer<String> notices)
      throws IOException {
    Path manifestFile = path.resolve(fresh.name() + ".json");
    SafeFiles.checkOurs(manifestFile, Manifest.MARK);
    Optional<Manifest> earlier =
        Files.exists(manifestFile) && Files.size(manifestFile) > 0
            ? Optional.of(Manifest.read(manifestFile))
            : Optional.empty();
    Map<String, String> written = earlier.map(Manifest::files).orElse(Map.of());
    boolean sameDesign =
        earlier
            .filter(old -> old.spec().equals(fresh.spec()) && old.version().equals(fresh.version()))
            .isPresent();
    Map<String, String> files = new TreeMap<>(fresh.files());
    List<Path> edited = new ArrayList<>();
    List<Path> stale = new ArrayList<>();
    for (String name :
        new TreeSet<>(Stream.concat(files.keySet().stream(), written.keySet().stream()).toList())) {
      Path file = path.resolve(name);
      if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        continue;
      }
      String hash = Files.isRegularFile(file) ? SafeFiles.sha256(file) : "";
      boolean untouched = hash.equals(written.get(name)) || hash.equals(files.get(name));
      if (files.containsKey(name) && !untouched) {
        if (!written.containsKey(name)) {
          throw SafeFiles.foreign(file);
        }
        edited.add(file);
      } else if (!files.containsKey(name) && untouched && sameDesign) {
        files.put(name, hash);
      } else if (!files.containsKey(name) && untouched) {
        stale.add(file);
      }
    }
    Manifest manifest = fresh.listing(files);
    staged.put(
        manifestFile, SafeFiles.stage(manifestFile, SafeFiles.Content.of(manifest.toJson())));
    for (Path file : edited) {
      Path kept =
          IntStream.iterate(1, i -> i + 1)
              .mapToObj(i -> Path.of(file + ".edited" + i))
              .filter(free -> !Files.exists(free, LinkOption.NOFOLLOW_LINKS))
              .findFirst()
              .orElseThrow();
      Files.move(file, kept);
      notices.accept(file + " had been edited; that version is now " + kept);
    }
    SafeFiles.commit(staged);
    // These describe the design that was just replaced.
    for (Path file : stale) {
      Files.delete(file);
    }
    return new DesignFolder(path, manifest);
  }

  /**
   * Opens a folder that holds one design, or the manifest of one among several.
   *
   * @throws InvalidInputException if there is not exactly one
   */
  public static DesignFolder open(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      return new DesignFolder(
          requireNonNull(path.toAbsolutePath().getParent()), Manifest.read(path));
    }
    List<Path> manifests = manifests(path);
    if (manifests.isEmpty()) {
      throw new InvalidInputException(
          "%s holds no design's manifest; give a folder that clowc compile wrote", path);
    }
    if (manifests.size() > 1) {
      throw new InvalidInputException(
          "%s holds %d designs; give the manifest of one, such as %s",
          path, manifests.size(), manifests.get(0));
    }
    return new DesignFolder(path, Manifest.read(manifests.get(0)));
  }

  /** The manifests in a folder. */
  public static List<Path> manifests(Path folder) throws IOException {
    List<Path> manifests = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file :
          files
              .filter(entry -> entry.toString().endsWith(".json") && Files.isRegularFile(entry))
              .sorted()
              .toList()) {
        if (SafeFiles.hasMark(file, Manifest.MARK)) {
          manifests.add(file);
        }
      }
    }
    return manifests;
  }

  /** Whether the manifest lists the design's file in a format. */
  public boolean has(Format format) {
    return manifest.files().containsKey(format.fileName(manifest.name()));
  }

  /** The design's file in a format. */
  public Path file(Format format) {
    return path.resolve(format.fileName(manifest.name()));
  }
}
