package dev.portrait.ingest.meaning.internal;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.mapping.internal.MappingFiles;
import dev.portrait.ingest.value.Texts;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/**
 * What exports call each field of one input. The lists are folded, and best first: a log with
 * category_id and category_code is read by the id.
 */
public final class UsualNames {
  /** From this rank on, a name only hints at the field. */
  static final int HINT = 100_000;

  public static final int NO_MATCH = Integer.MAX_VALUE;

  private static final int QUALIFIED = 1000;
  private static final List<String> CIRCUMSTANCES = MappingFiles.words("circumstances");
  private static final Pattern WORD_BREAK = Pattern.compile("[-_ ]+|(?<=[a-z])(?=[A-Z])");
  private static final Map<String, String> ABBREVIATIONS = abbreviations();

  /** Kept, because each Kafka message has a reader of its own. */
  private static final Map<InputKind, UsualNames> KEPT = new ConcurrentHashMap<>();

  private final Map<Field, Map<String, Integer>> names = new EnumMap<>(Field.class);
  private final Map<Field, Map<String, Integer>> hints = new EnumMap<>(Field.class);

  private UsualNames(InputKind kind) {
    for (Field field : kind.allFields()) {
      names.put(field, ranked("names.", kind, field));
      hints.put(field, ranked("hints.", kind, field));
    }
  }

  public static UsualNames of(InputKind kind) {
    return KEPT.computeIfAbsent(kind, UsualNames::new);
  }

  /** Whether the name is one of the field's own, and no mere hint. */
  public boolean isOwn(Field field, String name) {
    return rank(names.getOrDefault(field, Map.of()), name, true) != NO_MATCH;
  }

  boolean isHint(Field field, String name) {
    return rank(hints.getOrDefault(field, Map.of()), name, false) != NO_MATCH;
  }

  /** How well a column's name fits the field; the lowest is the best. */
  public int rank(Field field, String name) {
    Map<String, Integer> own = names.getOrDefault(field, Map.of());
    Map<String, Integer> hinting = hints.getOrDefault(field, Map.of());
    int rank = rank(own, name, true);
    if (rank != NO_MATCH) {
      return rank;
    }
    rank = rank(hinting, name, false);
    if (rank != NO_MATCH) {
      return HINT + rank;
    }
    String whole = spelledOut(name);
    Integer spelled = own.containsKey(whole) ? own.get(whole) : hinting.get(whole);
    return spelled == null
        ? NO_MATCH
        : 2 * HINT + (own.containsKey(whole) ? 0 : QUALIFIED) + spelled;
  }

  // A warehouse's cust_key, order_dt and unit_price_usd.
  private static String spelledOut(String name) {
    StringBuilder whole = new StringBuilder();
    for (String word : WORD_BREAK.split(name)) {
      String folded = Texts.fold(word);
      whole.append(ABBREVIATIONS.getOrDefault(folded, folded));
    }
    return whole.toString();
  }

  private static Map<String, String> abbreviations() {
    Map<String, String> all = new HashMap<>();
    for (String pair : MappingFiles.words("abbreviations")) {
      all.put(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1));
    }
    return all;
  }

  // Hive writes "log.user_id", RecBole "user_id:token", and people "price (EUR)".
  private static int rank(Map<String, Integer> ranks, String name, boolean anyOwner) {
    Integer whole = ranks.get(Texts.fold(name));
    if (whole != null) {
      return whole;
    }
    int unit = Math.max(Math.max(name.indexOf('('), name.indexOf('[')), name.indexOf(':'));
    String bare = unit > 0 ? name.substring(0, unit) : name;
    int dot = bare.lastIndexOf('.');
    if ((unit <= 0 && dot < 0) || CIRCUMSTANCES.stream().anyMatch(name::startsWith)) {
      return NO_MATCH;
    }
    String last = Texts.fold(bare.substring(dot + 1));
    // The id or name of something nested, such as an address, is not the record's.
    Integer rank = anyOwner || dot < 0 || last.length() > 4 ? ranks.get(last) : null;
    if (rank == null && dot > 0) {
      rank = ranks.get(Texts.fold(bare.substring(bare.lastIndexOf('.', dot - 1) + 1)));
    }
    return rank == null ? NO_MATCH : QUALIFIED + rank;
  }

  private static Map<String, Integer> ranked(String list, InputKind kind, Field field) {
    Map<String, Integer> ranks = new HashMap<>();
    for (String name :
        MappingFiles.words(list + kind.key() + "." + field.key(), list + field.key())) {
      ranks.putIfAbsent(Texts.fold(name), ranks.size());
    }
    return ranks;
  }
}
