package dev.portrait.jobs.score.internal;

import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.ids.IdFiles;
import dev.portrait.jobs.ids.IdTable;
import dev.portrait.jobs.input.internal.KeptPart;
import dev.portrait.jobs.score.ItemTotals;
import dev.portrait.jobs.score.ScoreFiles;
import dev.portrait.settings.Model;
import java.io.IOException;
import java.util.Arrays;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;

/**
 * The scores of guests' purchases, with each basket as a user, in a folder beside a model's own and
 * in the same form. They count for what sells and what sells together, and train nothing.
 */
public final class GuestScores {
  public static final String FOLDER = "guests";
  private static final byte MARK = KeptPart.GUEST;
  private static final String ALL_ITEMS = "all.ids";

  private GuestScores() {}

  /** The key of a guest's basket among users' ids, none of which holds a control character. */
  public static Text key(String basket) {
    return new Text((char) MARK + basket);
  }

  public static boolean isGuest(Text key) {
    return key.getLength() > 0 && key.getBytes()[0] == MARK;
  }

  public static Path folder(Path scores) {
    return new Path(scores, FOLDER);
  }

  /** The key under which a score stage counts the ids of customers and guests together. */
  public static String idsKey(Model model) {
    return model.key() + ".idsWithGuests";
  }

  /** After the job: writes the dictionary of everybody's ids, and returns their number. */
  public static long finish(Folders folders, Path scores) throws IOException {
    Path guests = folder(scores);
    folders.copy(new Path(scores, ScoreFiles.ITEMS), new Path(guests, "items-customers"));
    return IdFiles.mergeInto(folders, new Path(guests, ALL_ITEMS), "items-");
  }

  /** The model's ids, and those that only guests have. */
  public static IdTable allItems(Folders folders, Path scores) throws IOException {
    Path all = new Path(folder(scores), ALL_ITEMS);
    return IdFiles.read(folders, folders.exists(all) ? all : new Path(scores, ScoreFiles.ITEMS));
  }

  /** For each of {@link #allItems}, its number of users and of guests' baskets together. */
  public static int[] buyers(Folders folders, Path scores, IdTable all) throws IOException {
    int[] buyers = ItemTotals.users(folders, scores, all);
    int[] guests = ItemTotals.users(folders, folder(scores), all);
    Arrays.setAll(buyers, item -> buyers[item] + guests[item]);
    return buyers;
  }
}
