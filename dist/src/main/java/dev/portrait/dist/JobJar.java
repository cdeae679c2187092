package dev.portrait.dist;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;

/**
 * Starts Portrait under {@code hadoop jar}, with Hadoop and this jar in one class loader, as they
 * are in every task.
 *
 * <p>Hadoop gives a job jar a loader of its own. But HBase's HFile code has classes in Hadoop's
 * metrics packages that use their package-private members, which is an {@link IllegalAccessError}
 * across loaders. HBase's own remedy is to have every operator set {@code HADOOP_CLASSPATH}.
 */
public final class JobJar {
  private JobJar() {}

  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    List<URL> classPath = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      classPath.add(new File(entry).toURI().toURL());
    }
    if (JobJar.class.getClassLoader() instanceof URLClassLoader own) {
      classPath.addAll(List.of(own.getURLs()));
    }
    ClassLoader loader =
        new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    Thread.currentThread().setContextClassLoader(loader);
    loader
        .loadClass("dev.portrait.cli.Portrait")
        .getMethod("main", String[].class)
        .invoke(null, (Object) args);
  }
}
