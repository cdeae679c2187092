package dev.portrait.console.api.internal;

import dev.portrait.console.http.Call;
import dev.portrait.console.http.Refusal;
import dev.portrait.console.http.Reply;
import dev.portrait.console.store.StoreWatch;
import dev.portrait.hbase.steering.internal.Rules;
import dev.portrait.tags.steering.internal.Rule;
import java.io.IOException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The saved rules. Takes the shop's time zone with the clock. */
public record RuleRoutes(StoreWatch hbase, Clock clock) {
  public Map<String, Call.Handler> handlers() {
    return Map.of(
        "listRules",
        call -> list(),
        "saveRule",
        this::save,
        "getRule",
        call -> Reply.json(report(require(call))),
        "deleteRule",
        this::delete);
  }

  private Rules rules() {
    return new Rules(hbase.store().schema(), clock);
  }

  private Map<String, Object> report(Rule rule) throws IOException {
    return rules().report(rule, hbase.steering(clock).products()).asObject();
  }

  private Rule require(Call call) throws IOException {
    return rules()
        .find(call.text("name"))
        .orElseThrow(() -> Refusal.notFound("no rule is saved as " + call.text("name")));
  }

  private Reply list() throws IOException {
    List<Map<String, Object>> reports = new ArrayList<>();
    for (Rule rule : rules().list()) {
      reports.add(report(rule));
    }
    return Reply.json(Map.of("rules", reports));
  }

  /** The rule of a call's name and body. */
  public static Rule ruleOf(Call call) {
    try {
      return new Rule(
          call.text("name"),
          call.text("where"),
          call.text("action"),
          call.value("by").isMissingNode() ? null : call.value("by").asDouble(),
          call.value("place").isMissingNode() ? null : call.number("place"),
          call.value("from").textValue(),
          call.value("until").textValue(),
          call.value("audience").textValue());
    } catch (IllegalArgumentException e) {
      throw Refusal.badRequest(String.valueOf(e.getMessage()));
    }
  }

  private Reply save(Call call) throws IOException {
    Rule rule = ruleOf(call);
    if (!rules().save(rule, hbase.steering(clock).products())) {
      throw new Refusal(409, Rules.TOO_MANY);
    }
    return Reply.json(report(rule));
  }

  private Reply delete(Call call) throws IOException {
    rules().delete(require(call));
    return Reply.done();
  }
}
