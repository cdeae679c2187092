package dev.portrait.console.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.console.api.internal.Choices;
import dev.portrait.console.api.internal.ExperimentRoutes;
import dev.portrait.console.http.Call;
import dev.portrait.console.http.Refusal;
import dev.portrait.console.http.Reply;
import dev.portrait.console.store.CallsUnderWay;
import dev.portrait.console.store.StoreWatch;
import dev.portrait.hbase.Audiences;
import dev.portrait.hbase.ListCell;
import dev.portrait.hbase.PublishedTag;
import dev.portrait.hbase.SavedAudiences;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.SpreadsheetCsv;
import dev.portrait.hbase.TagCatalogue;
import dev.portrait.hbase.Waiting;
import dev.portrait.hbase.audience.internal.StoredFacts;
import dev.portrait.hbase.campaign.internal.AudienceFile;
import dev.portrait.tags.audience.Attribute;
import dev.portrait.tags.audience.Audience;
import dev.portrait.tags.audience.Histogram;
import dev.portrait.tags.audience.Holdout;
import dev.portrait.tags.audience.SavedAudience;
import dev.portrait.tags.internal.audience.InsightAnalysis;
import dev.portrait.tags.internal.audience.LookalikeAnalysis;
import dev.portrait.tags.internal.audience.Lookalikes;
import dev.portrait.tags.rank.Ranking;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tags and audiences. They read many rows, so only a few run concurrently, and shoppers' calls go
 * on.
 */
public final class AudienceRoutes {
  private static final int MAX_CONCURRENT = 2;
  private static final Duration QUEUE_TIMEOUT = Duration.ofSeconds(10);
  private static final int MAX_QUEUED = 30;
  private static final int CSV_PAGE = 100_000;

  record Page(List<String> users, @Nullable String next) {}

  record Shape(long total, List<?> bins) {}

  record SavedList(List<SavedAudiences.Report> audiences) {}

  private interface Question {
    Reply about(Audiences audiences, Audience audience, Call call) throws IOException;
  }

  private final StoreWatch hbase;
  private final Clock clock;
  private final Semaphore permits = new Semaphore(MAX_CONCURRENT, true);

  /** For a shop whose days are those of UTC. */
  public AudienceRoutes(StoreWatch hbase) {
    this(hbase, Clock.systemUTC());
  }

  /** Takes the shop's time zone with the clock. */
  public AudienceRoutes(StoreWatch hbase, Clock clock) {
    this.hbase = hbase;
    this.clock = clock;
  }

  public Map<String, Call.Handler> handlers() {
    Map<String, Call.Handler> handlers = new HashMap<>();
    handlers.put("listTags", call -> tags());
    handlers.put("getDistribution", asking(this::distribution));
    handlers.put("countAudience", this::count);
    handlers.put("pageAudience", asking(this::page));
    handlers.put("downloadAudience", asking(this::download));
    handlers.put("getInsight", asking(this::insight));
    handlers.put("findLookalikes", call -> Reply.json(lookalikes(call)));
    handlers.put("downloadLookalikes", this::downloadLookalikes);
    handlers.put("listSavedAudiences", call -> Reply.json(new SavedList(saved().list())));
    handlers.put("getSavedAudience", call -> Reply.json(report(call)));
    handlers.put("saveAudience", this::save);
    handlers.put("deleteSavedAudience", this::delete);
    // They read as much as an audience does.
    new ExperimentRoutes(hbase, clock)
        .handlers()
        .forEach((id, handler) -> handlers.put(id, call -> withPermit(() -> handler.handle(call))));

    handlers.replaceAll((id, handler) -> explaining(handler));
    return handlers;
  }

  private static Call.Handler explaining(Call.Handler handler) {
    return call -> {
      try {
        return handler.handle(call);

      } catch (SavedAudiences.Conflict e) {
        throw new Refusal(
            409, e.getMessage() + (e.isNameTaken() ? "; \"replace\": true replaces it" : ""));
      }
    };
  }

  private Reply tags() throws IOException {
    TagCatalogue catalogue = new TagCatalogue(hbase.store().schema());
    return Reply.json(Map.of("tags", catalogue.tags(), "attributes", catalogue.attributes()));
  }

  private Call.Handler asking(Question question) {
    return call -> {
      Audiences audiences = Audiences.of(hbase.store().schema());
      return question.about(audiences, group(call, where(call, audiences, saved())), call);
    };
  }

  private static Audience where(Call call, Audiences audiences, SavedAudiences saved)
      throws IOException {
    String where = call.text("where");
    return where.isBlank() ? Audience.everyone() : saved.parse(where, audiences.attributes());
  }

  private static Audience group(Call call, Audience all) {
    Holdout holdout = holdout(call);
    return holdout == null ? all : wantsControl(call) ? holdout.control(all) : holdout.target(all);
  }

  private static @Nullable Holdout holdout(Call call) {
    if (!call.value("holdout").isMissingNode()) {
      return new Holdout(
          call.value("holdout").asDouble(), call.value("seed").asInt(Holdout.DEFAULT_SEED));
    }
    if (wantsControl(call) || !call.value("seed").isMissingNode()) {
      throw Refusal.badRequest(
          "seed and group=control need a holdout; the control group of a saved audience is control:NAME");
    }
    return null;
  }

  private static boolean wantsControl(Call call) {
    return call.text("group").equals("control");
  }

  private Reply count(Call call) throws IOException {
    Schema schema = hbase.store().schema();
    Audiences audiences = Audiences.of(schema);
    Set<String> notes = new LinkedHashSet<>();
    Audience audience =
        group(call, where(call, audiences, StoredFacts.audiences(schema, clock, notes::add)));
    long count = withPermit(() -> audiences.count(audience));
    return Reply.json(
        notes.isEmpty() ? Map.of("count", count) : Map.of("count", count, "notes", notes));
  }

  private Reply insight(Audiences audiences, Audience audience, Call call) throws IOException {
    InsightAnalysis analysis =
        new InsightAnalysis(audience, audiences.attributes(), call.number("limit"));
    return Reply.json(withPermit(() -> audiences.analyse(analysis)));
  }

  private Lookalikes lookalikes(Call call) throws IOException {
    Holdout holdout = holdout(call);
    Audiences audiences = Audiences.of(hbase.store().schema());
    LookalikeAnalysis analysis =
        new LookalikeAnalysis(
            where(call, audiences, saved()),
            saved().controlGroupsOf(call.text("where"), audiences.attributes()),
            audiences.attributes(),
            call.number("limit"));
    Lookalikes found = withPermit(() -> audiences.analyse(analysis));
    return holdout == null ? found : found.side(holdout, wantsControl(call));
  }

  private Reply downloadLookalikes(Call call) throws IOException {
    StringBuilder csv = new StringBuilder("id,score\n");
    for (Ranking.Scored user : lookalikes(call).items()) {
      csv.append(SpreadsheetCsv.line(Stream.of(user.id())));
      csv.append(',').append(ListCell.formatScore(user.score())).append('\n');
    }
    return Reply.text("text/csv", csv.toString())
        .with("Content-Disposition", "attachment; filename=\"lookalike.csv\"");
  }

  private SavedAudiences saved() {
    return StoredFacts.audiences(hbase.store().schema(), clock);
  }

  private SavedAudiences.Report report(Call call) throws IOException {
    return saved().find(call.text("name")).orElseThrow(() -> notSaved(call));
  }

  private Reply save(Call call) throws IOException {
    SavedAudience audience;
    try {
      audience = new SavedAudience(call.text("name"), call.text("where"), holdout(call));
    } catch (IllegalArgumentException e) {
      throw Refusal.badRequest(String.valueOf(e.getMessage()));
    }
    withPermit(() -> saved().save(audience, call.value("replace").asBoolean()));
    return Reply.json(report(call));
  }

  private Reply delete(Call call) throws IOException {
    if (!saved().delete(call.text("name"))) {
      throw notSaved(call);
    }
    return Reply.done();
  }

  private static Refusal notSaved(Call call) {
    return Refusal.notFound("no audience is saved as " + call.text("name"));
  }

  private Reply distribution(Audiences audiences, Audience audience, Call call) throws IOException {
    Attribute column =
        audiences.attributes().stream()
            .filter(known -> known.id().equals(call.text("tag")))
            .findAny()
            .orElseThrow(
                () -> Refusal.notFound("no tag " + call.text("tag") + " has been published"));
    Audiences.Distribution found = withPermit(() -> audiences.distribution(audience, column.id()));
    return Reply.json(new Shape(found.total(), bins(column, found.byValue(), call.text("q"))));
  }

  private List<?> bins(Attribute column, Map<String, Long> users, String typed) {
    if (column.type() == Attribute.Type.NUMBER) {
      return Histogram.of(users);
    }
    Stream<Choices.Choice> values =
        column.type() == Attribute.Type.LABEL
            ? column.values().entrySet().stream()
                .map(value -> new Choices.Choice(value.getKey(), value.getValue()))
            : Choices.among(
                users.entrySet().stream()
                    .sorted(
                        Map.Entry.<String, Long>comparingByValue()
                            .reversed()
                            .thenComparing(Map.Entry.comparingByKey()))
                    .map(Map.Entry::getKey),
                Choices.namesIn(column, hbase.store().products()),
                typed)
                .stream();
    return values
        .map(
            value ->
                new PublishedTag.Value(
                    value.id(), value.name(), users.getOrDefault(value.id(), 0L)))
        .toList();
  }

  private Reply page(Audiences audiences, Audience audience, Call call) throws IOException {
    int limit = call.number("limit");
    List<String> users = withPermit(() -> audiences.page(audience, call.text("after"), limit + 1));
    return Reply.json(
        users.size() > limit
            ? new Page(users.subList(0, limit), users.get(limit - 1))
            : new Page(users, null));
  }

  /** The first page is read before the answer begins, so that most failures still get a status. */
  private Reply download(Audiences audiences, Audience audience, Call call) throws IOException {
    AudienceFile file = file(audiences, call);
    List<String> first = withPermit(() -> audiences.page(audience, "", CSV_PAGE));
    return Reply.text("text/csv", file.header("id") + "\n")
        .with("Content-Disposition", "attachment; filename=\"audience.csv\"")
        .followedBy(
            stream -> {
              Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
              List<String> page = first;
              file.write(page, Stream::of, out);
              while (page.size() == CSV_PAGE) {
                String last = page.get(CSV_PAGE - 1);
                page = withPermit(() -> audiences.page(audience, last, CSV_PAGE));
                file.write(page, Stream::of, out);
              }
              out.flush();
            });
  }

  private AudienceFile file(Audiences audiences, Call call) throws IOException {
    AudienceFile file;
    try {
      file =
          new AudienceFile(
              hbase.store().schema(),
              call.text("columns"),
              audiences.attributes(),
              () -> hbase.steering(clock),
              clock.instant());
    } catch (IllegalArgumentException e) {
      throw Refusal.badRequest(String.valueOf(e.getMessage()));
    }
    if (file.isPersonal() && !call.mayReadPersonal()) {
      throw new Refusal(
          403,
          "a column of the users file needs a token that the server's --tokens file lists as `personal TOKEN`");
    }
    return file;
  }

  private <T> T withPermit(CallsUnderWay.Work<T> query) throws IOException {
    try {
      if (permits.getQueueLength() >= MAX_QUEUED
          || !permits.tryAcquire(QUEUE_TIMEOUT.toSeconds(), TimeUnit.SECONDS)) {
        throw new Refusal(429, "too many audiences are being read; try again");
      }
    } catch (InterruptedException e) {
      throw Waiting.interrupted(e);
    }
    try {
      return query.run();
    } finally {
      permits.release();
    }
  }
}
