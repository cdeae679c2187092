package dev.portrait.cli.session.internal;

import dev.portrait.jobs.engine.internal.DriverOnly;
import dev.portrait.settings.UsageException;
import java.io.File;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.security.SecurityUtil;
import org.apache.hadoop.security.UserGroupInformation;

/** The process's login on a secured cluster: from a keytab, else from a ticket or from tokens. */
public final class Kerberos {
  static final String NO_TICKET =
      "the cluster needs a Kerberos ticket, and there is none or it has expired; run kinit, or set "
          + DriverOnly.KEYTAB
          + " and "
          + DriverOnly.PRINCIPAL;

  private Kerberos() {}

  public static boolean isOn(Configuration conf) {
    return "kerberos".equalsIgnoreCase(conf.getTrimmed("hadoop.security.authentication"));
  }

  /**
   * Logs in with the keytab, if one is set. HBase's client would do so only when it connects, which
   * is too late for HDFS. Both renew the login from then on.
   */
  public static void logIn(Configuration conf) throws IOException {
    if (!isOn(conf)) {
      return;
    }
    // By itself, Hadoop sees only the site files on the class path, and no -conf or -D.
    UserGroupInformation.setConfiguration(conf);
    String keytab = conf.getTrimmed(DriverOnly.KEYTAB, "");
    String principal = conf.getTrimmed(DriverOnly.PRINCIPAL, "");
    if (keytab.isEmpty() != principal.isEmpty()) {
      throw new UsageException(
          "set both " + DriverOnly.KEYTAB + " and " + DriverOnly.PRINCIPAL + ", or neither");
    }
    if (keytab.isEmpty()) {
      return;
    }
    if (!new File(keytab).canRead()) {
      throw new UsageException(
          DriverOnly.KEYTAB + " " + keytab + ": no such file, or it cannot be read");
    }
    SecurityUtil.login(conf, DriverOnly.KEYTAB, DriverOnly.PRINCIPAL);
    // HBase logs in a second time unless this is the very name, with its host and realm.
    conf.set(DriverOnly.PRINCIPAL, UserGroupInformation.getLoginUser().getUserName());
  }

  /** Throws if the cluster would refuse this process, which HBase's client finds out in minutes. */
  public static void requireCredentials(Configuration conf) throws IOException {
    if (isOn(conf)) {
      UserGroupInformation user = UserGroupInformation.getCurrentUser();
      if (!user.hasKerberosCredentials()
          && user.getTokens().isEmpty()
          && user.getRealUser() == null) {
        throw new UsageException(NO_TICKET);
      }
    }
  }
}
