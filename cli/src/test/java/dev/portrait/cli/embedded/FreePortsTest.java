package dev.portrait.cli.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class FreePortsTest {
  @Test
  void portsThatAreNotBoundYetDifferAndAreNoneThatTheSystemHandsOut() throws IOException {
    List<Integer> ports = new ArrayList<>();
    while (ports.size() < 500) {
      ports.add(FreePorts.take(0));
    }
    assertThat(ports).doesNotHaveDuplicates().allMatch(port -> port > 1024 && port < 32_768);
  }

  @Test
  void aServerGetsItsOldPortUnlessThatIsInUse() throws IOException {
    int old = FreePorts.take(0);
    assertThat(FreePorts.take(old)).isEqualTo(old);
    try (ServerSocket other = new ServerSocket(old, 1, FreePorts.loopback())) {
      assertThat(FreePorts.take(old)).isNotEqualTo(old);
    }
  }
}
