package dev.portrait.ingest.meaning.internal;

import dev.portrait.ingest.Btag;
import dev.portrait.ingest.mapping.internal.MappingFiles;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Knows what a shop's words for the status and the type of an order mean. */
public final class StatusWords {
  /** What a line with such a word is. */
  public enum Meaning {
    PURCHASE,
    /** No money stayed with the shop, so the line is left out. */
    VOID,
    /** Money went back for an earlier purchase, so the line lowers sums. */
    RETURN
  }

  private static final int REMEMBERED = 1000;

  private final BtagWords actions;
  private final Map<String, Meaning> given = new HashMap<>();
  private final Map<String, Meaning> statuses = new HashMap<>();
  private final Map<String, Meaning> types = new HashMap<>();

  public StatusWords(ReadRules options) {
    this.actions = new BtagWords(options);

    options.statuses().forEach((word, meaning) -> given.put(BtagWords.key(word), meaning));
  }

  /** The meaning that a setting names: by its own name, or by a usual word for it. */
  static Optional<Meaning> named(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "purchase", "completed", "paid" -> Optional.of(Meaning.PURCHASE);
      case "void", "cancelled", "canceled", "failed", "refunded" -> Optional.of(Meaning.VOID);
      case "return" -> Optional.of(Meaning.RETURN);
      default -> Optional.empty();
    };
  }

  public Meaning ofStatus(String word) {
    Meaning meaning = statuses.get(word);
    if (meaning == null) {
      Meaning usual = isUsuallyVoid(word) ? Meaning.VOID : Meaning.PURCHASE;
      meaning = given.getOrDefault(BtagWords.key(word), usual);
      remember(statuses, word, meaning);
    }
    return meaning;
  }

  /**
   * In a column of types, a refund is a record of its own beside the sale.
   *
   * @param events whether the column names a log's events, among which a view has a price too
   */
  public Meaning ofType(String word, boolean events) {
    Meaning meaning = types.get(word);
    if (meaning == null) {
      String key = BtagWords.key(word);
      int action = events ? actions.meaning(word) : BtagWords.UNKNOWN;
      boolean noSale =
          key.matches("void(ed)?") || (action != BtagWords.UNKNOWN && action != Btag.BUY.ordinal());
      // A code may mean one thing as a status and another as a type, but a return is a type.
      boolean back =
          MappingFiles.matches("statuses.gives-back", key) || given.get(key) == Meaning.RETURN;
      meaning = back ? Meaning.RETURN : noSale ? Meaning.VOID : Meaning.PURCHASE;
      remember(types, word, meaning);
    }
    return meaning;
  }

  /** Whether a status that is not the main one makes a line void. The user's words are not its. */
  public boolean voidsBesides(String word) {
    return ofStatus(word) == Meaning.VOID && isUsuallyVoid(word);
  }

  private static boolean isUsuallyVoid(String word) {
    String key = BtagWords.key(word);
    return isPaidBack(word) || (MappingFiles.matches("statuses.never-paid", key) && !stands(key));
  }

  /** Whether the word can be that of a record which undoes a sale. */
  public static boolean undoes(String word) {
    return isPaidBack(word) || MappingFiles.matches("statuses.undoes", BtagWords.key(word));
  }

  /** Whether the user has said that the word is a purchase. */
  public boolean isKept(String word) {
    return given.get(BtagWords.key(word)) == Meaning.PURCHASE;
  }

  /** Whether the word says that all was refunded or returned. */
  public static boolean isPaidBack(String word) {
    String key = BtagWords.key(word);
    return MappingFiles.matches("statuses.paid-back", key) && !stands(key);
  }

  private static boolean stands(String key) {
    return MappingFiles.matches("statuses.still-stands", key);
  }

  private static void remember(Map<String, Meaning> known, String word, Meaning meaning) {
    if (known.size() < REMEMBERED) {
      known.put(word, meaning);
    }
  }

  /** Whether a column of this folded name can make a line void, though it is not the status. */
  public static boolean mayVoid(String name) {
    return Stream.of("statuses", "refund-statuses", "cancelled", "returned")
        .anyMatch(list -> MappingFiles.words("voiding." + list).contains(name));
  }
}
