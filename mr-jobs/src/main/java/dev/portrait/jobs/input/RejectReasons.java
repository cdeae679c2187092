package dev.portrait.jobs.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.jobs.run.Json;
import dev.portrait.jobs.run.RunFolder;
import java.io.BufferedReader;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Why a run rejected an input's rows, in short. */
public final class RejectReasons {
  /** So many rows of an input are looked at. */
  private static final int MOST_ROWS = 10_000;

  private static final int MOST_REASONS = 20;

  /** A reason, with its quoted value left out; how many rows have it; and the first of those. */
  public record Reason(String reason, long rows, String file, long line, String text) {}

  private RejectReasons() {}

  /** The most frequent first. */
  public static List<Reason> of(RunFolder run, String input) throws IOException {
    Map<String, Reason> reasons = new LinkedHashMap<>();
    try (BufferedReader lines =
        new BufferedReader(new InputStreamReader(run.folders().open(run.rejected(input)), UTF_8))) {
      String line = lines.readLine();
      for (int row = 0; line != null && row < MOST_ROWS; row++, line = lines.readLine()) {
        RejectLog.Entry entry = Json.parse(line, RejectLog.Entry.class);
        String reason = entry.reason().replaceFirst("\".*\"", "…");
        reasons.merge(
            reason,
            new Reason(reason, 1, entry.file(), entry.line(), entry.text()),
            (first, next) ->
                new Reason(reason, first.rows + 1, first.file, first.line, first.text));
      }
    } catch (FileNotFoundException none) {
      return List.of();
    }
    return reasons.values().stream()
        .sorted(Comparator.comparingLong(Reason::rows).reversed())
        .limit(MOST_REASONS)
        .toList();
  }
}
