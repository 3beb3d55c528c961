package clowc.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import clowc.spec.InvalidInputException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** Reading and writing that an interrupt, a full disk or another run cannot leave half done. */
public final class SafeFiles {
  private static final long MAX_SMALL_FILE = 64L << 20;

  /**
   * Held while files are made or moved into place, so that the shutdown of the JVM waits for that.
   */
  private static final Object COMMIT = new Object();

  private static final Set<Path> SCRATCH = ConcurrentHashMap.newKeySet();
  private static final Map<Path, Object> LOCKS = new ConcurrentHashMap<>();
  private static boolean stopping;

  static {
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  synchronized (COMMIT) {
                    stopping = true;
                    SCRATCH.forEach(SafeFiles::discard);
                  }
                }));
  }

  /** The bytes of a file, made on demand. */
  public interface Content {
    /** Writes them all. */
    void writeTo(OutputStream out) throws IOException;

    /** Some text in UTF-8. */
    static Content of(String text) {
      return out -> out.write(text.getBytes(UTF_8));
    }
  }

  /** Work that reads or writes files. */
  public interface Action<T> {
    /** Does it. */
    T run() throws IOException;
  }

  private SafeFiles() {}

  /** Whether the JVM has begun to stop, so that scratch files may be gone. */
  public static boolean isStopping() {
    try {
      return Runtime.getRuntime().removeShutdownHook(new Thread(() -> {}));
    } catch (IllegalStateException inProgress) {
      return true;
    }
  }

  /** Writes a file's next content beside it, under a name of its own, until it is committed. */
  static Path stage(Path target, Content content) throws IOException {
    Path staged = scratch(target.resolveSibling("." + UUID.randomUUID() + ".tmp"));
    try (FileChannel channel =
        unlessStopping(
            () ->
                FileChannel.open(
                    staged, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE))) {
      content.writeTo(Channels.newOutputStream(channel));
      channel.force(false);
      return staged;
    } catch (IOException | RuntimeException | OutOfMemoryError failure) {
      discard(staged);
      throw failure;
    }
  }

  /** Moves staged files to their targets, in order, without being cut short by an interrupt. */
  static void commit(Map<Path, Path> stagedByTarget) throws IOException {
    unlessStopping(
        () -> {
          for (Map.Entry<Path, Path> move : stagedByTarget.entrySet()) {
            Files.move(move.getValue(), move.getKey(), StandardCopyOption.ATOMIC_MOVE);
            SCRATCH.remove(move.getValue());
          }
          return stagedByTarget;
        });
  }

  /** Runs an action wholly before the JVM's shutdown clears the scratch files, or not at all. */
  private static <T> T unlessStopping(Action<T> action) throws IOException {
    synchronized (COMMIT) {
      if (stopping) {
        throw new IOException("interrupted");
      }
      return action.run();
    }
  }

  /**
   * Replaces one file whole.
   *
   * @param mark text near the start of every file of this kind that clowc writes; a file without it
   *     is someone else's, and is refused
   */
  public static void replace(Path target, String mark, Content content) throws IOException {
    checkOurs(target, mark);
    Files.createDirectories(requireNonNull(target.toAbsolutePath().getParent()));
    Path staged = stage(target, content);
    try {
      commit(Map.of(target, staged));
    } finally {
      discard(staged);
    }
  }

  /** Refuses a file that has content, but not clowc's mark near its start. */
  public static void checkOurs(Path target, String mark) throws IOException {
    if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)
        && !(Files.isRegularFile(target) && (Files.size(target) == 0 || hasMark(target, mark)))) {
      throw foreign(target);
    }
  }

  static boolean hasMark(Path file, String mark) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(1024), UTF_8).contains(mark);
    }
  }

  static InvalidInputException foreign(Path file) {
    return new InvalidInputException(
        "%s is in the way, and clowc did not write it; move it, or choose another name or folder",
        file);
  }

  /** Runs an action while no other run or thread of clowc has the same path. */
  @SuppressWarnings("try") // The lock is held, not used.
  public static <T> T locked(Path path, Action<T> action) throws IOException {
    Path lock =
        Files.createDirectories(privateFolder().resolve("locks"))
            .resolve(sha256(Content.of(path.toRealPath().toString())));
    synchronized (LOCKS.computeIfAbsent(lock, first -> new Object())) {
      try (FileChannel channel =
              FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
          FileLock held = channel.lock()) {
        return action.run();
      }
    }
  }

  /** This user's own folder among the temporary files, with a path that make can handle. */
  public static Path privateFolder() throws IOException {
    String temporary = System.getProperty("java.io.tmpdir");
    Path folder =
        Path.of(
            temporary.matches("[\\w/.:\\\\-]+") ? temporary : "/tmp",
            "clowc-" + System.getProperty("user.name").replaceAll("\\W", "_"));
    if (!folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      return Files.createDirectories(folder);
    }
    Files.createDirectories(
        folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    if (Files.isSymbolicLink(folder)
        || !PosixFilePermissions.toString(Files.getPosixFilePermissions(folder))
            .equals("rwx------")) {
      throw new InvalidInputException(
          "%s is open to other users, so clowc will not build in it; remove it", folder);
    }
    return folder;
  }

  /** Notes a file or folder of clowc's own, to be removed if the JVM is stopped. */
  public static Path scratch(Path path) {
    SCRATCH.add(path);
    return path;
  }

  /** Removes a file or folder of clowc's own, as far as it can. */
  public static void discard(Path path) {
    SCRATCH.remove(path);
    File[] children = Files.isSymbolicLink(path) ? null : path.toFile().listFiles();
    if (children != null) {
      Arrays.stream(children).forEach(child -> discard(child.toPath()));
    }
    path.toFile().delete();
  }

  /** The text of a file that should be small. */
  public static String readSmall(Path file) throws IOException {
    if (Files.size(file) > MAX_SMALL_FILE) {
      throw new IllegalArgumentException("it is far too large");
    }
    return new String(Files.readAllBytes(file), UTF_8);
  }

  /** The SHA-256 of a file, in hexadecimal. */
  public static String sha256(Path file) throws IOException {
    return sha256(out -> Files.copy(file, out));
  }

  /** The SHA-256 of some content, in hexadecimal. */
  public static String sha256(Content content) throws IOException {
    try (DigestOutputStream out =
        new DigestOutputStream(
            OutputStream.nullOutputStream(), MessageDigest.getInstance("SHA-256"))) {
      content.writeTo(out);
      return HexFormat.of().formatHex(out.getMessageDigest().digest());
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}
