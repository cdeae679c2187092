package dev.portrait.cli.command;

import dev.portrait.cli.session.Session;
import java.io.IOException;

/** A command. It succeeds by returning, and fails by throwing. */
public interface Action {
  void run(Session session) throws IOException;
}
