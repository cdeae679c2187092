package dev.portrait.cli.command;

import dev.portrait.cli.session.Session;
import dev.portrait.hbase.ForgottenUsers;
import dev.portrait.hbase.PublishLock;
import dev.portrait.settings.UsageException;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Erases a user. */
@Command(
    name = "forget",
    description =
        "Erase a user from HBase, and keep later runs and rollbacks from bringing them back.")
public final class ForgetCommand implements Action {
  @Parameters(paramLabel = "USER")
  String user = "";

  @Override
  public void run(Session session) throws IOException {
    if (user.isBlank()) {
      throw new UsageException("the user id is empty");
    }

    try (PublishLock lock = session.publisher().lock("forget")) {
      boolean hadProfile = new ForgottenUsers(session.schema()).forget(user, lock);
      session.writableHome().forget(ForgottenUsers.digest(user));
      session
          .terminal()
          .println(
              "User "
                  + user
                  + (hadProfile ? " is erased" : " had no profile")
                  + ", and will be left out of every later run and rollback.");
    }
  }
}
