package dev.portrait.cli.serve;

import dev.portrait.console.api.RunArchive;
import dev.portrait.hbase.ForgottenUsers;
import dev.portrait.jobs.evaluate.SavedQuality;
import dev.portrait.jobs.input.RejectReasons;
import dev.portrait.jobs.run.Home;
import dev.portrait.jobs.run.InputCounts;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.RunReport;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The runs of a home, for the API. */
public record HomeRuns(Home home) implements RunArchive {
  record Details(RunReport run, Map<String, List<RejectReasons.Reason>> rejected) {}

  @Override
  public List<RunReport> reports(int limit) throws IOException {
    List<RunFolder> runs = home.runs();
    List<RunReport> reports = new ArrayList<>();
    for (int i = runs.size() - 1; i >= 0 && reports.size() < limit; i--) {
      reports.add(runs.get(i).report());
    }
    return reports;
  }

  @Override
  public Optional<?> details(String id) throws IOException {
    Optional<RunFolder> run = home.runs().stream().filter(known -> known.id().equals(id)).findAny();
    if (run.isEmpty()) {
      return Optional.empty();
    }
    RunReport report = run.get().report();
    Map<String, List<RejectReasons.Reason>> rejected = new LinkedHashMap<>();
    for (Map.Entry<String, InputCounts> input : report.inputs().entrySet()) {
      if (input.getValue().rejected() > 0) {
        rejected.put(input.getKey(), RejectReasons.of(run.get(), input.getKey()));
      }
    }
    return Optional.of(new Details(report, rejected));
  }

  @Override
  public List<SavedQuality> quality() throws IOException {
    return SavedQuality.all(home);
  }

  @Override
  public void forget(String user) throws IOException {
    home.forget(ForgottenUsers.digest(user));
  }
}
