package clowc.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.velocity.VelocityContext;
import org.apache.velocity.app.VelocityEngine;
import org.apache.velocity.exception.VelocityException;
import org.apache.velocity.runtime.resource.loader.ClasspathResourceLoader;

/** Renders the Velocity templates. A reference that is not defined is an error. */
public final class Templates {
  /** Velocity is slow to start, so it does that on another core while the compiler works. */
  private static final CompletableFuture<VelocityEngine> ENGINE =
      CompletableFuture.supplyAsync(Templates::start);

  private Templates() {}

  private static VelocityEngine start() {
    VelocityEngine engine = new VelocityEngine();
    engine.setProperty("resource.loaders", "class");
    engine.setProperty("resource.loader.class.class", ClasspathResourceLoader.class.getName());
    engine.setProperty("resource.loader.class.cache", true);
    engine.setProperty("runtime.strict_mode.enable", true);
    engine.setProperty("velocimacro.library.path", "clowc/templates/macros.vm");
    engine.init();
    return engine;
  }

  /** Starts Velocity, and reads the templates that every design needs, on another core. */
  public static void prepare() {
    Thread reader =
        new Thread(
            () ->
                Stream.of("verilog/header", "about", "verilog/module", "verilog/footer")
                    .forEach(name -> ENGINE.join().getTemplate(path(name), "UTF-8")));
    reader.setDaemon(true);
    reader.start();
  }

  private static String path(String name) {
    return "clowc/templates/" + name + ".vm";
  }

  /** The text of a file beside the templates, which needs no Velocity. */
  public static String plain(String name) {
    try (InputStream in = Templates.class.getResourceAsStream("/clowc/templates/" + name)) {
      return new String(requireNonNull(in).readAllBytes(), UTF_8);
    } catch (IOException damagedJar) {
      throw new UncheckedIOException(damagedJar);
    }
  }

  /** Streams a template to a writer. */
  public static void render(String name, Map<String, ?> values, Writer out) throws IOException {
    try {
      ENGINE
          .join()
          .getTemplate(path(name), "UTF-8")
          .merge(new VelocityContext(new HashMap<String, Object>(values)), out);
    } catch (VelocityException failure) {
      // Velocity wraps the writer's failures, such as a full disk, which are not its own.
      for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
        if (cause instanceof IOException writing) {
          throw writing;
        }
      }
      throw failure;
    }
  }

  /** The text of a template. */
  public static String text(String name, Map<String, ?> values) {
    StringWriter out = new StringWriter();
    try {
      render(name, values, out);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return out.toString();
  }
}
