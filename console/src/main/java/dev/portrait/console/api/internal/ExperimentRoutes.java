package dev.portrait.console.api.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Lists;
import com.google.common.primitives.Booleans;
import dev.portrait.console.http.Call;
import dev.portrait.console.http.Refusal;
import dev.portrait.console.http.Reply;
import dev.portrait.console.store.StoreWatch;
import dev.portrait.hbase.campaign.internal.ExperimentOrders;
import dev.portrait.hbase.campaign.internal.ExperimentStarts;
import dev.portrait.hbase.experiment.internal.Experiments;
import dev.portrait.tags.experiment.internal.Design;
import dev.portrait.tags.experiment.internal.Experiment;
import dev.portrait.tags.experiment.internal.ExperimentSummary;
import java.io.IOException;
import java.time.Clock;
import java.util.Map;

/** Starting experiments, and reading their results. Takes the shop's time zone with the clock. */
public record ExperimentRoutes(StoreWatch hbase, Clock clock) {
  public Map<String, Call.Handler> handlers() {
    return Map.of(
        "listExperiments",
        call ->
            Reply.json(
                Map.of(
                    "experiments", Lists.transform(experiments().list(), ExperimentSummary::of))),
        "startExperiment",
        this::start,
        "getExperiment",
        this::show,
        "stopExperiment",
        this::stop,
        "deleteExperiment",
        call -> {
          experiments().delete(require(call));
          return Reply.done();
        });
  }

  private Experiments experiments() {
    return new Experiments(hbase.store().schema());
  }

  private Experiment require(Call call) throws IOException {
    return experiments()
        .find(call.text("name"))
        .orElseThrow(() -> Refusal.notFound("there is no experiment " + call.text("name")));
  }

  private Reply start(Call call) throws IOException {
    boolean lists = call.value("lists").asBoolean();
    boolean given = !call.value("members").isMissingNode();
    if (Booleans.countTrue(lists, given, !call.value("audience").isMissingNode()) > 1) {
      throw Refusal.badRequest("give only one of audience, members and lists");
    }
    if (!given && !call.value("control").isMissingNode()) {
      throw Refusal.badRequest("control needs members");
    }
    Design design =
        new Design(
            call.text("name"),
            call.value("holdout").isMissingNode() ? null : call.value("holdout").asDouble(),
            call.value("seed").isMissingNode() ? null : call.number("seed"),
            call.value("from").textValue());
    ExperimentStarts starts = new ExperimentStarts(hbase.store().schema(), clock);
    try {
      return Reply.json(
          lists
              ? starts.ofLists(design)
              : given
                  ? starts.ofMembers(design, members(call), call.value("control").textValue())
                  : starts.ofAudience(design, call.text("audience")));
    } catch (ExperimentStarts.Conflict e) {
      throw new Refusal(409, String.valueOf(e.getMessage()));
    } catch (IllegalArgumentException e) {
      throw Refusal.badRequest(String.valueOf(e.getMessage()));
    }
  }

  private static Design.Members members(Call call) {
    Design.Members members = new Design.Members();
    for (JsonNode member : call.value("members")) {
      members.add(Call.id("user", member.get("user").asText()), member.get("arm").asText());
    }
    return members;
  }

  private Reply show(Call call) throws IOException {
    return Reply.json(
        new ExperimentOrders(hbase.store().schema(), clock)
            .result(
                require(call), call.value("days").isMissingNode() ? null : call.number("days")));
  }

  private Reply stop(Call call) throws IOException {
    return Reply.json(ExperimentSummary.of(experiments().stop(require(call), clock.instant())));
  }
}
