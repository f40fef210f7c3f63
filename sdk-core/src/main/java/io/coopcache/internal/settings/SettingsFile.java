package io.coopcache.internal.settings;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.net.URI;
import java.net.URL;
import java.net.URLConnection;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Properties;
import javax.cache.CacheException;
import org.jspecify.annotations.Nullable;

/** Finds and reads the properties file of a manager. */
final class SettingsFile {
  static final int MAX_FILE_BYTES = 1 << 20;
  private static final String DEFAULT_NAME = "coopcache.properties";

  private SettingsFile() {}

  static Source read(URI uri, ClassLoader loader) {
    String origin = uri.toString();
    try {
      URL url = named(uri, loader);
      if (url == null) {
        url = loader.getResource(DEFAULT_NAME);
      }
      if (url == null) {
        return Source.ofFile(DEFAULT_NAME, new Properties());
      }
      origin = url.toString();
      URLConnection connection = url.openConnection();
      connection.setUseCaches(false); // A cached jar stays open, and outlives a redeploy.
      try (InputStream in = connection.getInputStream()) {
        return parse(origin, in.readNBytes(MAX_FILE_BYTES + 1));
      }
    } catch (IOException | IllegalArgumentException e) {
      throw new CacheException(
          "Cannot read the settings file " + origin + ": " + e.getMessage(), e);
    }
  }

  static Source parse(String origin, byte[] bytes) throws IOException {
    if (bytes.length > MAX_FILE_BYTES) {
      throw new IOException("it is larger than " + MAX_FILE_BYTES + " bytes");
    }
    // Marks also turn up in the middle, where files were joined. A space after a backslash would
    // end a line that was meant to go on.
    String text =
        new String(bytes, charsetOf(bytes))
            .replace("\uFEFF", "")
            .replaceAll("\\\\[ \\t]++(?=[\\r\\n])", "\\\\");
    Properties properties = new Properties();
    try {
      properties.load(new StringReader(text.replaceAll("(?m)^\\h++", "")));
    } catch (IllegalArgumentException e) {
      throw new IOException("a backslash and u must be followed by four hex digits", e);
    }
    refuseStrayLines(text, properties);
    return Source.ofFile(origin, properties);
  }

  private static void refuseStrayLines(String text, Properties properties) throws IOException {
    for (String name : properties.stringPropertyNames()) {
      if (!Option.resembles(name)) {
        throw new IOException(lineOf(name, text) + " is not of the form coopcache.NAME=VALUE");
      }
      // To guess a code page could put this member in a group of its own.
      if ((name + properties.getProperty(name)).contains("\uFFFD")) {
        throw new IOException(lineOf(name, text) + " is not valid UTF-8. Save the file as UTF-8");
      }
    }
  }

  /** A line's number and never its text, which may be a secret that slipped off its own line. */
  private static String lineOf(String name, String text) {
    long line = text.lines().takeWhile(each -> !each.strip().startsWith(name)).count() + 1;
    return line > text.lines().count() ? "a line" : "line " + line;
  }

  /** The file that the URI names, or null if the URI is only a name. */
  private static @Nullable URL named(URI uri, ClassLoader loader) throws IOException {
    String scheme = uri.getScheme() == null ? "" : uri.getScheme().toLowerCase(Locale.ROOT);
    String path = uri.getSchemeSpecificPart();
    return switch (scheme) {
      case "file" -> (uri.isOpaque() ? Path.of(path) : Path.of(uri)).toUri().toURL();
      case "jar", "jrt", "nested", "vfs", "wsjar", "resource" -> uri.toURL();
      case "classpath" -> resource(path, loader);
      case "" -> {
        if (!path.endsWith(".properties")) {
          yield null;
        }
        yield Files.exists(Path.of(path)) ? Path.of(path).toUri().toURL() : resource(path, loader);
      }
      default -> {
        if (!scheme.equals("coopcache") && path.endsWith(".properties")) {
          throw new IOException("only file:, classpath: and jar: URIs are read");
        }
        yield null;
      }
    };
  }

  private static URL resource(String path, ClassLoader loader) throws IOException {
    URL url = loader.getResource(path.replaceFirst("^/+", ""));
    if (url == null) {
      throw new FileNotFoundException("it is not on the class path");
    }
    return url;
  }

  private static Charset charsetOf(byte[] bytes) {
    if (bytes.length < 2) {
      return UTF_8;
    }
    int mark = Short.toUnsignedInt(ByteBuffer.wrap(bytes).getShort());
    if (mark == 0xFEFF || mark == 0xFFFE) {
      return UTF_16;
    }
    return bytes[0] == 0 ? UTF_16BE : bytes[1] == 0 ? UTF_16LE : UTF_8;
  }
}
