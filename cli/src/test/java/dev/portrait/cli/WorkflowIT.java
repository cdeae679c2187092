package dev.portrait.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portrait.cli.demo.SyntheticCustomers;
import dev.portrait.cli.demo.SyntheticShop;
import dev.portrait.cli.harness.Shop;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands of the shipped workflow, with every input, against one {@code run}. */
class WorkflowIT {
  private interface Table {
    void writeTo(Appendable out) throws IOException;
  }

  @Test
  void itsActionsPublishWhatRunDoes(@TempDir Path folder) throws IOException {
    Map<String, Table> tables =
        Map.of(
            "behavior",
            SyntheticShop::writeBehavior,
            "ads",
            SyntheticShop::writeAds,
            "ratings",
            SyntheticShop::writeRatings,
            "products",
            SyntheticShop::writeProducts,
            "orders",
            SyntheticCustomers::writeOrders,
            "users",
            SyntheticCustomers::writeUsers,
            "visits",
            SyntheticCustomers::writeVisits);
    String workflow =
        Files.readString(
            Path.of(System.getProperty("portrait.root"), "oozie/src/main/app/workflow.xml"));
    List<String> run = new ArrayList<>(List.of("run", "--as-of=2024-03-20"));
    for (Map.Entry<String, Table> table : tables.entrySet()) {
      Path file = folder.resolve(table.getKey() + ".csv");
      try (Writer out = Files.newBufferedWriter(file)) {
        table.getValue().writeTo(out);
      }
      run.add("--" + table.getKey() + "=" + file);
      workflow = workflow.replace("${wf:conf('" + table.getKey() + "')}", file.toString());
    }
    Shop whole = Shop.quick(folder.resolve("whole"));
    whole.portrait(run.toArray()).ok();

    Shop staged = Shop.quick(folder.resolve("staged"));
    for (String action :
        workflow
            .replace("${wf:conf('asOf')}", "2024-03-20")
            .replace("${wf:conf('ifOvertaken')}", "skip")
            .replace("${wf:id()}", "night")
            .split("</action>")) {
      Object[] arguments =
          Pattern.compile("<arg>(?!--home)(.*)</arg>")
              .matcher(action)
              .results()
              .map(argument -> argument.group(1))
              .toArray();
      if (arguments.length > 0 && !arguments[0].equals("update")) {
        staged.portrait(arguments).ok();
      }
    }

    assertThat(staged.tags().get("demo-001"))
        .containsKeys("cate_next", "product_top", "visit_top", "ads", "psm", "rfe");
    assertThat(staged.tags()).isEqualTo(whole.tags());
    assertThat(staged.portrait("export", "--table", "item").ok().out())
        .isEqualTo(whole.portrait("export", "--table", "item").ok().out());
  }
}
