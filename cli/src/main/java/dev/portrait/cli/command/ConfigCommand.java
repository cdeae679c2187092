package dev.portrait.cli.command;

import dev.portrait.cli.session.Session;
import dev.portrait.cli.session.Terminal;
import dev.portrait.jobs.run.Json;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Model;
import dev.portrait.settings.Setting;
import dev.portrait.settings.Settings;
import java.io.IOException;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Shows the settings. */
@Command(name = "config", description = "Show every setting with its value, range and meaning.")
public final class ConfigCommand implements Action {
  @Option(names = "--json", description = "Only keys and values, as a JSON object.")
  boolean json;

  @Option(
      names = "--markdown",
      description = "The declarations, as the tables of docs/settings.md.")
  boolean markdown;

  @Override
  public void run(Session session) throws IOException {
    Terminal terminal = session.terminal();
    Settings settings = session.settings();
    if (markdown) {
      table(terminal, "General", Keys.general());
      table(terminal, "Models", Keys.perModel());
      table(terminal, "Reading files", Keys.reading());
      return;
    }
    SortedMap<String, String> values =
        settings.texts(Settings.declared().toArray(Setting<?>[]::new));
    values.putAll(settings.given());
    if (json) {
      terminal.println(Json.pretty(values));
      return;
    }
    for (Setting<?> setting : Settings.declared()) {
      String changed =
          settings.given().containsKey(setting.key())
              ? " Default: " + setting.defaultText() + "."
              : "";
      terminal.printf(
          "# %s\n# Takes: %s.%s\n%s=%s",
          setting.description(), setting.allowed(), changed, setting.key(), settings.text(setting));
      for (Model model : Model.values()) {
        String key = Keys.keyFor(model, setting);
        if (values.containsKey(key)) {
          terminal.println(key + "=" + values.get(key));
        }
      }
      terminal.println("");
    }
  }

  private static void table(Terminal terminal, String title, List<Setting<?>> settings)
      throws IOException {
    terminal.println(
        "\n## " + title + "\n\n| key | default | takes | meaning |\n|---|---|---|---|");
    for (Setting<?> setting : settings) {
      terminal.println(
          Stream.of(
                  "`" + setting.key() + "`",
                  setting.defaultText(),
                  setting.allowed(),
                  setting.description())
              .map(cell -> cell.replace("|", "\\|"))
              .collect(Collectors.joining(" | ", "| ", " |")));
    }
  }
}
