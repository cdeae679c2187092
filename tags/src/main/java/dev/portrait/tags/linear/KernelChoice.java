package dev.portrait.tags.linear;

/** Picks the kernels once per JVM. */
final class KernelChoice {
  static final Kernels FASTEST = choose();

  private KernelChoice() {}

  private static Kernels choose() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return Kernels.scalar();
    }
    try {
      // By name, because merely linking the class fails without the module.
      Class<?> type = Class.forName("dev.portrait.tags.linear.VectorKernels");
      return (Kernels) type.getDeclaredMethod("ifAccelerated").invoke(null);
    } catch (ReflectiveOperationException | LinkageError incubatorApiChanged) {
      return Kernels.scalar();
    }
  }
}
