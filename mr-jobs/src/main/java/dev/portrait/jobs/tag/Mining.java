package dev.portrait.jobs.tag;

import dev.portrait.hbase.PublishedTag;
import dev.portrait.jobs.demo.internal.DemoRuns;
import dev.portrait.jobs.ids.ByteHash;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.run.Home;
import dev.portrait.jobs.run.Json;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.settings.TagKeys;
import dev.portrait.tags.audience.Attribute;
import dev.portrait.tags.catalogue.Tag;
import dev.portrait.tags.cluster.Elbow;
import dev.portrait.tags.cluster.Levels;
import dev.portrait.tags.cluster.Miner;
import dev.portrait.tags.internal.predict.Prediction;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.io.Text;
import org.jspecify.annotations.Nullable;

/**
 * Clusters the users into the levels of a source's mined tags, or takes the saved ones. It reads a
 * record a user.
 */
final class Mining {
  /** Centres that rest on fewer users are fitted again whenever the users have doubled. */
  private static final int ENOUGH_USERS = 1000;

  private final StageContext context;
  private final Home home;
  private final boolean refit;

  Mining(StageContext context, Home home, boolean refit) {
    this.context = context;
    this.home = home;
    this.refit = refit;
  }

  TagResults run(TagSelection selection, UserMeasures measured) throws IOException {
    List<Tag> tags = selection.tags();
    List<Miner> miners = tags.stream().map(tag -> new Miner()).toList();
    if (tags.stream().anyMatch(Tag::mined)) {
      UserMeasures.Reader reader = measured.with(Map.of()).reader(selection, context.settings());
      context
          .folders()
          .forEachRecord(
              measured.folder(),
              new Text(),
              new Packed(),
              (user, record) -> {
                List<List<String>> values = reader.read(record);
                long hash = ByteHash.of(user.getBytes(), 0, user.getLength());
                for (int i = 0; i < tags.size(); i++) {
                  Miner miner = miners.get(i);
                  if (tags.get(i).mined()) {
                    tags.get(i)
                        .features(values.get(i))
                        .ifPresent(features -> miner.add(hash, features));
                  }
                }
              });
    }
    List<PublishedTag> described = new ArrayList<>();
    List<Centres> used = new ArrayList<>();
    for (int i = 0; i < tags.size(); i++) {
      Tag tag = tags.get(i);
      if (tag.prediction() != null && !measured.predictors().containsKey(tag.id())) {
        continue;
      }
      Optional<Miner.Fit> fit =
          miners.get(i).fit(tag.levels().size(), context.settings().get(TagKeys.SEED));
      int version = 0;
      if (fit.isPresent()) {
        Centres centres = choose(tag, miners.get(i), fit.get());
        used.add(centres);
        version = centres.version();
      }
      described.add(describe(tag, version, fit.map(Miner.Fit::elbow).orElse(null)));
    }
    return new TagResults(Json.FORMAT, described, used);
  }

  private Centres choose(Tag tag, Miner miner, Miner.Fit fit) throws IOException {
    Levels found = fit.levels();
    String run = context.run().id();
    // Levels of made-up customers say nothing about real ones.
    Optional<Centres> saved = Centres.saved(home, tag.id());
    if (saved.isPresent()
        && new DemoRuns(home).contains(saved.get().run()) != DemoRuns.isNamedByDemo(run)) {
      saved = Optional.empty();
    }
    if (saved.isPresent() && !refit && saved.get().levels().complete()) {
      Optional<String> reason = whyRefit(tag, saved.get(), miner, fit);
      if (reason.isEmpty()) {
        context.note(
            tag.id()
                + " keeps the levels of run "
                + saved.get().run()
                + "; --refit finds new ones");
        return saved.get();
      }
      context.note(tag.id() + " " + reason.get() + ", so its centres are fitted again");
    }
    if (!found.complete()) {
      context.note(
          tag.id()
              + " has "
              + found.count()
              + " levels, but its users fall into only "
              + found.centres().length
              + "; the next run looks again");
    }
    return new Centres(
        Json.FORMAT,
        tag.id(),
        1 + saved.map(Centres::version).orElse(0),
        run,
        Centres.basisOf(tag),
        found,
        fit.elbow().users());
  }

  private Optional<String> whyRefit(Tag tag, Centres saved, Miner miner, Miner.Fit fit)
      throws IOException {
    if (!saved.basis().equals(Centres.basisOf(tag))) {
      return Optional.of("has other features or levels than before");
    }
    long then = usersBehind(saved);
    if (then > 0 && then < ENOUGH_USERS && fit.elbow().users() >= 2 * then) {
      return Optional.of(
          String.format(
              Locale.ROOT,
              "was fitted on only %,d users in run %s, and now has at least twice as many",
              then,
              saved.run()));
    }
    return miner.hasDrifted(saved.levels(), fit)
        ? Optional.of("has users whom the levels of run " + saved.run() + " no longer describe")
        : Optional.empty();
  }

  /** Where the file does not say, the elbow table of its run does, until that run is pruned. */
  private long usersBehind(Centres saved) throws IOException {
    Optional<RunFolder> run = saved.users() > 0 ? Optional.empty() : home.find(saved.run());
    if (run.isPresent()) {
      for (TagResults results : TagResults.of(run.get())) {
        for (PublishedTag tag : results.tags()) {
          if (tag.id().equals(saved.tag()) && tag.elbow() != null) {
            return tag.elbow().users();
          }
        }
      }
    }
    return saved.users();
  }

  private PublishedTag describe(Tag tag, int centres, @Nullable Elbow elbow) {
    Prediction prediction = tag.prediction();
    boolean number =
        prediction == null
            ? tag.measures().get(0).aggregate().givesNumber()
            : prediction.target().words().isEmpty();
    Attribute.Type type =
        !tag.values().isEmpty()
            ? Attribute.Type.LABEL
            : number ? Attribute.Type.NUMBER : Attribute.Type.TEXT;
    return new PublishedTag(
        tag.id(),
        tag.name(),
        tag.kind(),
        tag.source().key(),
        type,
        tag.hasScore(),
        context.run().id(),
        0,
        tag.values().stream()
            .map(value -> new PublishedTag.Value(value.id(), value.name(), 0, value.englishName()))
            .toList(),
        centres,
        elbow,
        tag.englishName(),
        prediction != null && number
            ? prediction.horizon().orElse(context.settings().get(TagKeys.HORIZON))
            : null);
  }
}
