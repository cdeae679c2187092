package dev.portrait.jobs.engine.internal;

import dev.portrait.hbase.ThisMachine;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Names for temporary files and folders that say which process made them. A killed process cannot
 * remove its own, so a later one does.
 */
public final class ProcessFiles {
  private static final String MACHINE = Integer.toHexString(ThisMachine.name().hashCode());
  private static final Pattern NAME =
      Pattern.compile("\\.?portrait-(\\w+)-(\\d{1,18})-\\d+(\\.tmp)?");

  private ProcessFiles() {}

  /** A name that no other file has. */
  public static String newName() {
    return "portrait-"
        + MACHINE
        + "-"
        + ProcessHandle.current().pid()
        + "-"
        + Long.toUnsignedString(ThreadLocalRandom.current().nextLong());
  }

  /** Whether it is such a name, or that of a {@link Draft}. */
  static boolean isOurs(String name) {
    return NAME.matcher(name).matches();
  }

  /** Whether it is such a name, and its process was on this machine and has ended. */
  public static boolean isOrphan(String name) {
    Matcher parts = NAME.matcher(name);
    return parts.matches()
        && parts.group(1).equals(MACHINE)
        && ProcessHandle.of(Long.parseLong(parts.group(2))).isEmpty();
  }
}
