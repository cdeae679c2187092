package dev.portrait.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Paths;
import org.junit.jupiter.api.Test;

class JobJarLinkageIT {
  /** Hadoop 3.3 has protobuf 2.5, whose names the jar must not take, and Hadoop 3.4 has none. */
  @Test
  void hbasesClientNeedsNoProtobufFromHadoop() throws Exception {
    URL jar =
        Paths.get(System.getProperty("portrait.root"), "dist/target/portrait-job.jar")
            .toUri()
            .toURL();
    try (URLClassLoader alone =
        new URLClassLoader(new URL[] {jar}, ClassLoader.getSystemClassLoader().getParent())) {
      Object request =
          alone
              .loadClass(
                  "org.apache.hadoop.hbase.protobuf.generated.AuthenticationProtos$GetAuthenticationTokenRequest")
              .getMethod("getDefaultInstance")
              .invoke(null);
      assertThat(request.getClass().getMethod("toByteArray").invoke(request))
          .isEqualTo(new byte[0]);
      assertThat(alone.findResource("com/google/protobuf/Message.class")).isNull();
    }
  }
}
