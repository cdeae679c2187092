package dev.portrait.cli;

import dev.portrait.cli.CommandProtocol.Reply;
import dev.portrait.cli.command.Action;
import dev.portrait.cli.command.LocalCommand;
import dev.portrait.cli.command.NegativeAnswer;
import dev.portrait.cli.command.ServeCommand;
import dev.portrait.cli.session.LibraryLog;
import dev.portrait.cli.session.Session;
import dev.portrait.cli.session.Terminal;
import dev.portrait.cli.session.internal.JavaVersion;
import dev.portrait.cli.session.internal.Kerberos;
import dev.portrait.cli.session.internal.Refusals;
import dev.portrait.hbase.StoreException;
import dev.portrait.ingest.InputException;
import dev.portrait.jobs.run.internal.NotFoundException;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Settings;
import dev.portrait.settings.UsageException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.conf.Configuration;
import picocli.CommandLine;

/** The {@code portrait} program, whether started by its launcher or by {@code hadoop jar}. */
public final class Portrait {
  private static final int FAILED = 1;
  private static final int WRONG_CALL = 2;
  private static final Duration GRACE = Duration.ofSeconds(30);

  private Portrait() {}

  public static void main(String[] args) {
    Terminal terminal = Terminal.standard();
    Optional<Reply> reply = CommandClient.ask(List.of(args));
    if (reply.isPresent()) {
      System.exit(print(terminal, reply.get()));
    }
    LibraryLog.capture();
    Thread main = Thread.currentThread();
    CountDownLatch ended = new CountDownLatch(1);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(main, ended), "stop-command"));
    int code = run(new Configuration(), terminal, args);
    ended.countDown();
    System.exit(code);
  }

  private static int print(Terminal terminal, Reply reply) {
    try {
      terminal.out().append(reply.out()).flush();
      terminal.err().print(reply.err());
      return reply.code();
    } catch (IOException failure) {
      return report(terminal, failure, false);
    }
  }

  /** On Ctrl-C or SIGTERM, lets the command kill its jobs and stop its servers. */
  private static void stop(Thread main, CountDownLatch ended) {
    if (ended.getCount() > 0) {
      main.interrupt();
      try {
        ended.await(GRACE.toSeconds(), TimeUnit.SECONDS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Runs a command, reports a failure on the terminal, and returns the exit code. */
  public static int run(Configuration conf, Terminal terminal, String... args) {
    boolean stackTrace = false;
    try {
      Invocation call = Invocation.parse(List.of(args));
      stackTrace = call.options().stackTrace;
      execute(call, conf, terminal);
      return 0;
    } catch (IOException | RuntimeException | Error failure) {
      return report(terminal, failure, stackTrace);
    }
  }

  /** Says why a command failed, and returns its exit code. */
  static int report(Terminal terminal, Throwable failure, boolean stackTrace) {
    if ("Broken pipe".equals(failure.getMessage())) {
      return 0;
    }
    boolean wrongCall = failure instanceof UsageException || failure instanceof InputException;
    boolean expected =
        wrongCall
            || failure instanceof NegativeAnswer
            || failure instanceof NotFoundException
            || failure instanceof StoreException
            || failure instanceof InterruptedIOException;
    String where =
        expected
            ? ""
            : LibraryLog.record(failure).map(log -> " (details in " + log + ")").orElse("");
    terminal.err().println("portrait: " + describe(failure) + where);
    if (stackTrace) {
      failure.printStackTrace(terminal.err());
    }
    return wrongCall ? WRONG_CALL : FAILED;
  }

  /**
   * Runs a command inside another program. It never exits the JVM.
   *
   * @throws IOException or an unchecked exception whose message is the cause, fit for a user
   */
  public static void runOrThrow(Configuration conf, String... args) throws IOException {
    execute(Invocation.parse(List.of(args)), conf, Terminal.of(System.out, System.err));
  }

  private static String describe(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "out of memory ("
          + failure.getMessage()
          + "); raise the heap, as in PORTRAIT_OPTS=-Xmx8g";
    }
    if (failure instanceof InputException || failure instanceof UsageException) {
      return String.valueOf(failure.getMessage());
    }
    boolean speaksForItself =
        failure.getMessage() != null
            && (failure instanceof NegativeAnswer
                || failure instanceof NotFoundException
                || (failure instanceof IOException
                    && !(failure instanceof java.nio.file.FileSystemException)));
    return String.valueOf(speaksForItself ? failure.getMessage() : failure)
        .lines()
        .findFirst()
        .orElse("");
  }

  private static void execute(Invocation call, Configuration conf, Terminal terminal)
      throws IOException {
    List<CommandLine> chain = call.chain();
    CommandLine last = call.last();
    if (chain.stream().anyMatch(CommandLine::isVersionHelpRequested)) {
      terminal.println(
          "portrait "
              + Optional.ofNullable(Portrait.class.getPackage().getImplementationVersion())
                  .orElse("(unpackaged)"));
    } else if (chain.stream().anyMatch(CommandLine::isUsageHelpRequested)) {
      terminal.out().write(last.getUsageMessage(CommandLine.Help.Ansi.OFF));
    } else if (call.command() instanceof Action action) {
      perform(action, call.options(), conf, terminal);
    } else {
      throw new UsageException(
          "name a command\n" + last.getUsageMessage(CommandLine.Help.Ansi.OFF).stripTrailing());
    }
    terminal.out().flush();
  }

  private static void perform(
      Action action, GlobalOptions options, Configuration base, Terminal terminal)
      throws IOException {
    JavaVersion.require();
    Configuration conf = options.configure(base);
    Kerberos.logIn(conf);
    boolean staysUp = action instanceof LocalCommand || action instanceof ServeCommand;
    try (Session session = new Session(conf, options.home, terminal);
        CommandServer server = staysUp ? CommandServer.of(session) : null) {
      try {
        action.run(session);
      } finally {
        // Whatever the command has made of it, this is the cause.
        session.checkServers();
      }
    } catch (IOException | UncheckedIOException e) {
      Optional<String> refusal = Refusals.explain(e, new Settings(conf).get(Keys.NAMESPACE));
      if (refusal.isPresent()) {
        throw new IOException(refusal.get(), e);
      }
      throw e;
    }
  }
}
