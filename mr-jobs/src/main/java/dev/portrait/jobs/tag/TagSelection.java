package dev.portrait.jobs.tag;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.input.InputFiles;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.jobs.score.Activity;
import dev.portrait.tags.catalogue.Catalogue;
import dev.portrait.tags.catalogue.Source;
import dev.portrait.tags.catalogue.Tag;
import dev.portrait.tags.internal.predict.Prediction;
import dev.portrait.tags.measure.Aggregate;
import dev.portrait.tags.measure.Measure;
import dev.portrait.tags.measure.Tally;
import dev.portrait.tags.measure.Values;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.Job;

/**
 * The tags of one source that its fields allow. Their measures are those of one pass, in order.
 *
 * @param shortened those of the fields that the source has only under a longer name
 * @param details those that a tag names as Portrait does, and a file otherwise, such as a product
 *     whose column is {@code sku}
 */
record TagSelection(
    Catalogue catalogue,
    Source source,
    Set<String> fields,
    Set<String> shortened,
    Set<String> details) {
  static final String PRODUCT = "product";
  static final String AGE = "age";
  static final List<Field> ORDER_DETAILS =
      List.of(
          Field.PRODUCT,
          Field.NAME,
          Field.CATE,
          Field.BRAND,
          Field.QUANTITY,
          Field.PRICE,
          Field.STATUS);
  private static final String KEY = "dev.portrait.tags.";

  static TagSelection of(Catalogue catalogue, Source source, InputFiles files) {
    List<String> names =
        files.files().stream().flatMap(file -> file.format().extraNames().stream()).toList();
    Set<String> fields = new TreeSet<>();
    names.stream().map(Values::fieldName).forEach(fields::add);
    Set<String> shortened = new TreeSet<>();
    for (Tag tag : catalogue.of(source)) {
      for (Measure measure : tag.measures()) {
        if (measure.field(fields).isEmpty()) {
          names.stream()
              .map(TagSelection::shorten)
              .filter(measure.fields()::contains)
              .forEach(shortened::add);
        }
      }
    }
    fields.addAll(shortened);
    fields.remove("");
    for (Field field : files.kind().fields()) {
      fields.remove(field.key());
      if (files.has(field)) {
        fields.add(field.key());
      }
    }
    if (source == Source.VISITS) {
      fields.add(PRODUCT);
    }
    if (source == Source.ORDERS && files.has(Field.PRICE)) {
      fields.add(Field.AMOUNT.key());
    }
    Set<String> details = source == Source.ORDERS ? details(catalogue, files) : Set.of();
    if (files.has(Field.BIRTH) && !fields.contains("年龄")) {
      details = Set.of(AGE);
    }
    fields.addAll(details);
    return new TagSelection(catalogue, source, fields, shortened, details);
  }

  private static Set<String> details(Catalogue catalogue, InputFiles files) {
    Set<String> details = new TreeSet<>();
    for (InputFiles.Entry file : files.files()) {
      List<String> columns = file.format().extraNames().stream().map(Values::fieldName).toList();
      ORDER_DETAILS.stream()
          .filter(file.format()::has)
          .map(Field::key)
          .filter(key -> !columns.contains(key))
          .forEach(details::add);
    }
    details.retainAll(
        catalogue.of(Source.ORDERS).stream()
            .flatMap(tag -> tag.measures().stream())
            .flatMap(
                measure ->
                    Stream.concat(measure.fields().stream(), measure.where().keySet().stream()))
            .toList());
    return details;
  }

  /** The field that a column of this name is. */
  String fieldOf(String name) {
    return shortened.contains(shorten(name)) ? shorten(name) : Values.fieldName(name);
  }

  // User-Age, traits.age, age:token, Age (years) and age_group are all the age.
  private static String shorten(String name) {
    String bare = name.replaceFirst("(?<=.)[:(\\[].*", "");
    return Values.fieldName(bare.substring(bare.lastIndexOf('.') + 1))
        .replaceFirst("^(user|customer|cust|member|client|final|用户|会员|客户)(?=..)", "")
        .replaceFirst(
            "(?<=age|gender|sex|method|年龄)(group|range|band|bracket|level|code|desc|title|段)$", "");
  }

  static TagSelection from(Configuration conf) {
    Source source = Source.valueOf(conf.get(KEY + "source"));
    Collection<String> ids = conf.getStringCollection(KEY + "ids");
    return new TagSelection(
        Catalogue.read(
                "the job's catalogue", Base64.getDecoder().decode(conf.get(KEY + "catalogue")))
            .fallingBack((tag, fallback) -> fallback.source() == source && ids.contains(tag.id())),
        source,
        new TreeSet<>(conf.getStringCollection(KEY + "fields")),
        new TreeSet<>(conf.getStringCollection(KEY + "shortened")),
        new TreeSet<>(conf.getStringCollection(KEY + "details")));
  }

  void applyTo(Job job) {
    Configuration conf = job.getConfiguration();
    // Encoded, so that nothing in it looks like one of Hadoop's ${variables}.
    conf.set(
        KEY + "catalogue", Base64.getEncoder().encodeToString(catalogue.text().getBytes(UTF_8)));
    conf.set(KEY + "source", source.name());
    conf.set(
        KEY + "ids", catalogue.of(source).stream().map(Tag::id).collect(Collectors.joining(",")));
    conf.set(KEY + "fields", String.join(",", fields));
    conf.set(KEY + "shortened", String.join(",", shortened));
    conf.set(KEY + "details", String.join(",", details));
  }

  InputKind kind() {
    return InputKind.valueOf(source.name());
  }

  List<Tag> tags() {
    return catalogue.of(source).stream().filter(tag -> lacking(tag).isEmpty()).toList();
  }

  List<Measure> measures() {
    return tags().stream().flatMap(tag -> tag.measures().stream()).toList();
  }

  /** Where each of the {@link #measures} stands among the results of the {@link #tally}. */
  int[] places() {
    List<Measure> taken = new ArrayList<>();
    return measures().stream().mapToInt(measure -> take(measure, taken)).toArray();
  }

  /** Predicted tags of the same events share one history, which is the largest of measures. */
  private static int take(Measure measure, List<Measure> taken) {
    if (measure.aggregate() != Aggregate.EVENT_DAYS || !taken.contains(measure)) {
      taken.add(measure);
    }
    return taken.lastIndexOf(measure);
  }

  Tally tally(ZoneId zone) {
    List<Measure> taken = new ArrayList<>();
    measures().forEach(measure -> take(measure, taken));
    Tally tally = new Tally(taken, fields, source == Source.ORDERS, zone);
    if (source == Source.VISITS) {
      tally.place(PRODUCT);
    }
    return tally;
  }

  void noteSkipped(StageContext context) {
    String skipped =
        catalogue.of(source).stream()
            .flatMap(tag -> lacking(tag).map(field -> tag.id() + " (needs " + field + ")").stream())
            .collect(Collectors.joining(", "));
    if (!skipped.isEmpty()) {
      context.note(
          "skipped tags: "
              + skipped
              + "; the fields of --"
              + source.key()
              + " are "
              + String.join(", ", fields));
    }
  }

  private Optional<String> lacking(Tag tag) {
    Prediction prediction = tag.prediction();
    if (prediction != null
        && prediction.target() == Prediction.Target.SPEND
        && !fields.contains(Field.AMOUNT.key())) {
      return Optional.of(Field.AMOUNT.key());
    }
    // Where only the scores are at hand there is no btag, but they have noted the purchases.
    if (source == Source.BEHAVIOR
        && tag.measures().equals(List.of(Activity.PURCHASE_DAYS))
        && fields.contains(Field.TIME.key())) {
      return Optional.empty();
    }
    return tag.measures().stream().flatMap(measure -> measure.lacking(fields).stream()).findFirst();
  }
}
