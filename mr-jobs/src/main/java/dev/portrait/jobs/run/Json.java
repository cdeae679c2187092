package dev.portrait.jobs.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.run.internal.DamagedFileException;
import java.io.CharConversionException;
import java.io.IOException;
import org.apache.hadoop.fs.Path;

/** Reads and writes the versioned JSON files of a run. */
public final class Json {
  /**
   * The version of models, centres and evaluations that this release writes, and of stages'
   * fingerprints.
   */
  public static final int FORMAT = 1;

  /**
   * The same for run folders and their stages. From 2 on, their larger files are compressed; from 3
   * on, a user's days hold refunds.
   */
  static final int RUN_FORMAT = 3;

  private static final ObjectMapper MAPPER =
      new ObjectMapper()
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .setSerializationInclusion(JsonInclude.Include.NON_NULL);

  private Json() {}

  public static String pretty(Object value) throws IOException {
    return MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(value);
  }

  public static String line(Object value) throws IOException {
    return MAPPER.writeValueAsString(value);
  }

  public static <T> T parse(String line, Class<T> type) throws IOException {
    return MAPPER.readValue(line, type);
  }

  public static void write(Folders folders, Path file, Object value) throws IOException {
    folders.replace(file, out -> out.write((pretty(value) + "\n").getBytes(UTF_8)));
  }

  /** Reads a file whose {@code format} field must be one that this release knows. */
  public static <T> T read(Folders folders, Path file, Class<T> type) throws IOException {
    return read(
        folders,
        file,
        type,
        type == RunReport.class || type == StageRecord.class ? RUN_FORMAT : FORMAT);
  }

  /** The same for a file with a version of its own. */
  public static <T> T read(Folders folders, Path file, Class<T> type, int known)
      throws IOException {
    try {
      JsonNode tree = MAPPER.readTree(folders.read(file));
      int format = tree.path("format").asInt();

      if (format > known) {
        throw new IOException(
            Folders.display(file)
                + " has format "
                + format
                + " and this release knows "
                + known
                + "; upgrade Portrait");
      }
      if (format < 1) {
        throw new DamagedFileException(
            file, tree.isMissingNode() ? "it is empty" : "it names no format");
      }
      return MAPPER.treeToValue(tree, type);
    } catch (JacksonException e) {
      throw new DamagedFileException(file, e.getOriginalMessage());
    } catch (CharConversionException e) {
      throw new DamagedFileException(file, "it is not text");
    }
  }
}
