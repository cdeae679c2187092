package dev.portrait.jobs.tag;

import dev.portrait.ingest.value.Texts;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.tags.catalogue.Tag;
import dev.portrait.tags.catalogue.TagValue;
import dev.portrait.tags.measure.Aggregate;
import dev.portrait.tags.measure.Values;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;

/**
 * Keeps a shop's codes from passing for what they are not: the gender 0 for "other", or the age
 * group 3 for three years. A code that the tag itself lists is the user's word, and stands.
 */
final class UserCodes {
  private static final String AGES_ARE_CODES = "codes";
  private static final BigDecimal HIGHEST_CODE = BigDecimal.valueOf(12);
  private static final BigDecimal ADULT = BigDecimal.valueOf(18);
  private static final Pattern UNKNOWN =
      Pattern.compile(
          "-?\\d+|[-?.]+|u|unk|unknown|undefined|none|undisclosed|unspecified|missing"
              + "|not (known|set|specified|stated|provided|disclosed|given)|prefer not to .*"
              + "|unbekannt|keine angabe|未知|保密|不详|未填写|不明|不詳|未回答|無回答|回答しない|inconnu|desconocido|미상");
  private static final Pattern BAND =
      Pattern.compile(
          "(\\d\\d?) ?(?:(?:-|–|~|to) ?(\\d{1,3})|\\+| ?and over)岁?|(?:<|under) ?(\\d\\d)");

  private enum Count {
    LOW_AGES,
    OTHER_AGES,
    UNKNOWN
  }

  /** Whether the ages are years. */
  record Ages() implements Convention {
    @Override
    public String settle(StageContext context, Counters counters) {
      long unknown = counters.findCounter(Count.UNKNOWN).getValue();
      if (unknown > 0) {
        context.note(
            String.format(
                Locale.ROOT,
                "%,d genders or jobs in --users are unknown, or codes that their tag does not list, so those users"
                    + " lack it; check that the tag's one_of lists have your shop's codes",
                unknown));
      }
      if (counters.findCounter(Count.LOW_AGES).getValue() == 0
          || counters.findCounter(Count.OTHER_AGES).getValue() > 0) {
        return guess();
      }
      context.note(
          "no age in --users is above "
              + HIGHEST_CODE
              + ", so the ages look like codes, and give no age band; list each code in the one_of"
              + " of its band");
      return AGES_ARE_CODES;
    }
  }

  private final TaskInputOutputContext<?, ?, ?, ?> task;
  private final boolean agesAreCodes;
  private final Map<Integer, Tag> ages = new TreeMap<>();
  private final Map<Integer, Tag> withOther = new TreeMap<>();

  UserCodes(TaskInputOutputContext<?, ?, ?, ?> task, TagSelection selection) {
    this.task = task;
    this.agesAreCodes = AGES_ARE_CODES.equals(task.getConfiguration().get(Convention.KEY));
    int place = 0;
    for (Tag tag : selection.tags()) {
      List<String> fields = tag.measures().get(0).fields();
      boolean asItIs = tag.measures().get(0).aggregate() == Aggregate.LATEST;
      if (asItIs
          && fields.contains("age")
          && tag.values().stream().anyMatch(UserCodes::isOfAdults)) {
        ages.put(place, tag);
      } else if (asItIs
          && (fields.contains("gender") || fields.contains("job"))
          && tag.values().stream()
              .anyMatch(value -> value.otherwise() && value.id().equals("other"))) {
        withOther.put(place, tag);
      }
      place += tag.measures().size();
    }
  }

  private static boolean isOfAdults(TagValue value) {
    return value
        .range()
        .map(range -> range.from())
        .filter(from -> from.compareTo(ADULT) >= 0)
        .isPresent();
  }

  /** A user's measures, without the values that would be misread. */
  List<String> correct(List<String> measured) {
    List<String> corrected = new ArrayList<>(measured);
    withOther.forEach(
        (place, tag) -> {
          String text = Values.comparable(measured.get(place));
          if (UNKNOWN.matcher(text).matches()
              && !lists(tag, text)
              && valueOf(tag, text).equals("other")) {
            task.getCounter(Count.UNKNOWN).increment(1);
            corrected.set(place, "");
          }
        });
    ages.forEach((place, tag) -> corrected.set(place, age(tag, Texts.narrow(measured.get(place)))));
    return corrected;
  }

  private String age(Tag tag, String text) {
    if (lists(tag, Values.comparable(text))) {
      return text;
    }
    BigDecimal years = Values.number(text);
    if (years != null) {
      task.getCounter(years.compareTo(HIGHEST_CODE) > 0 ? Count.OTHER_AGES : Count.LOW_AGES)
          .increment(1);
      return agesAreCodes ? "" : text;
    }
    // A band of the shop's that lies within one of the tag's, as 45-49 in 45-54, belongs to it.
    Matcher band = BAND.matcher(text.toLowerCase(Locale.ROOT));
    if (!band.matches()) {
      return text;
    }
    String from = band.group(1) == null || band.group(1).equals("0") ? "1" : band.group(1);
    String to =
        band.group(3) != null
            ? String.valueOf(Integer.parseInt(band.group(3)) - 1)
            : band.group(2) != null ? band.group(2) : "100";
    return valueOf(tag, from).equals(valueOf(tag, to)) ? from : text;
  }

  private static boolean lists(Tag tag, String comparable) {
    return tag.values().stream().anyMatch(value -> value.texts().contains(comparable));
  }

  private static String valueOf(Tag tag, String text) {
    return tag.valueFor(List.of(text), Optional.empty());
  }
}
