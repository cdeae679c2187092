package dev.portrait.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.cli.session.Session;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.settings.UsageException;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.util.Optional;
import org.apache.hadoop.fs.Path;

/** Writes a command's result to {@code --out}, or to standard output. */
final class OutputFile {
  /** Produces the content. */
  interface Content<S> {
    void writeTo(S out) throws IOException;
  }

  private OutputFile() {}

  static void writeText(Session session, Optional<String> target, Content<Writer> content)
      throws IOException {
    if (target.isEmpty() || target.get().equals("-")) {
      content.writeTo(session.terminal().out());
      return;
    }
    writeBytes(
        session,
        target.get(),
        stream -> {
          Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8), 1 << 16);
          content.writeTo(out);
          out.flush();
        });
  }

  /** The file appears whole or not at all, so it may also be the input that is being read. */
  static void writeBytes(Session session, String target, Content<OutputStream> content)
      throws IOException {
    Folders folders = session.folders();
    Path file = folders.resolve(target);
    if (Folders.isLocal(file) && isDevice(java.nio.file.Path.of(file.toUri().getPath()))) {
      try (OutputStream out =
          new BufferedOutputStream(new FileOutputStream(file.toUri().getPath(), true))) {
        content.writeTo(out);
      }
      return;
    }
    if (folders.exists(file) && folders.fs(file).getFileStatus(file).isDirectory()) {
      throw new UsageException("--out " + target + " is a folder; name a file");
    }
    folders.replace(file, content::writeTo);
  }

  /** Such as a pipe, or /dev/stdout, which a rename would destroy. */
  private static boolean isDevice(java.nio.file.Path file) {
    return file.startsWith("/dev/fd")
        || file.startsWith("/dev/stdout")
        || (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file));
  }
}
