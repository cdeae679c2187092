package dev.portrait.cli.command;

import com.google.common.collect.ImmutableSet;
import dev.portrait.cli.session.Session;
import dev.portrait.hbase.ForgottenUsers;
import dev.portrait.hbase.PublishLock;
import dev.portrait.ingest.value.Ids;
import dev.portrait.ingest.value.Problem;
import dev.portrait.jobs.input.internal.IdLists;
import dev.portrait.settings.UsageException;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Erases users. */
@Command(
    name = "forget",
    description =
        "Erase a user from HBase, and keep later runs and rollbacks from bringing them back.")
public final class ForgetCommand implements Action {
  private static final String PROMISE = "will be left out of every later run and rollback.";

  @Parameters(paramLabel = "USER", arity = "0..1")
  Optional<String> user = Optional.empty();

  @Option(
      names = "--file",
      paramLabel = "FILE",
      description = "In place of USER: the users in this file, one a line or in a column.")
  Optional<String> file = Optional.empty();

  @Override
  public void run(Session session) throws IOException {
    if (user.isPresent() == file.isPresent()) {
      throw new UsageException("forget takes either a USER or --file FILE");
    }
    if (user.isPresent()) {
      String id = Ids.ofText(user.get());
      if (id.isEmpty() || Ids.check(id) == Problem.LOST_DIGITS) {
        throw new UsageException(
            id.isEmpty()
                ? "the user id is empty"
                : id + " is a number that has lost digits; give the whole id");
      }
      // Release 0.2.0 stored interests and aliases under an id as it was spelled.
      boolean hadProfile = forget(session, ImmutableSet.of(id, user.get())).containsValue(true);
      session
          .terminal()
          .println(
              "User " + id + (hadProfile ? " is erased" : " had no profile") + ", and " + PROMISE);
      return;
    }
    Set<String> ids =
        IdLists.users(
            session.folders(), SavedRuns.file(session, file.get()), session.progress()::note);
    if (ids.isEmpty()) {
      throw new UsageException(file.get() + " holds no user id");
    }
    Map<String, Boolean> hadProfile = forget(session, ids);
    long erased = ids.stream().filter(id -> hadProfile.getOrDefault(id, false)).count();
    session
        .terminal()
        .printf(
            "Of %,d users, %,d are erased and %,d had no profile. All %s",
            ids.size(), erased, ids.size() - erased, PROMISE);
  }

  private static Map<String, Boolean> forget(Session session, Set<String> users)
      throws IOException {
    try (PublishLock lock = session.publisher().lock("forget")) {
      Map<String, Boolean> erased = new ForgottenUsers(session.schema()).forgetAll(users, lock);
      for (String id : erased.keySet()) {
        session.writableHome().forget(ForgottenUsers.digest(id));
      }
      return erased;
    }
  }
}
