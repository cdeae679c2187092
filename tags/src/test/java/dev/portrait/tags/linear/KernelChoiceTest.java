package dev.portrait.tags.linear;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class KernelChoiceTest {
  /** Prints the kernels that a JVM picks. */
  public static void main(String[] args) {
    System.out.print(Kernels.fastest().getClass().getSimpleName());
  }

  private static String chosenWith(String... flags) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(flags));
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), KernelChoiceTest.class.getName()));
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    return new String(process.getInputStream().readAllBytes(), UTF_8);
  }

  @Test
  void usesVectorsWhereTheModuleIsPresent() throws Exception {
    assertThat(chosenWith("--add-modules=jdk.incubator.vector")).isEqualTo("VectorKernels");
  }

  @Test
  void fallsBackWithoutTheModule() throws Exception {
    assertThat(chosenWith()).isEqualTo("ScalarKernels");
  }

  @Test
  void fallsBackWhereVectorsWouldBeEmulated() throws Exception {
    assertThat(chosenWith("--add-modules=jdk.incubator.vector", "-XX:TieredStopAtLevel=1"))
        .isEqualTo("ScalarKernels");
  }
}
