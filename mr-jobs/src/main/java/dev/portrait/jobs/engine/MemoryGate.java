package dev.portrait.jobs.engine;

import dev.portrait.hbase.Waiting;
import java.io.IOException;
import java.util.concurrent.Semaphore;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.TaskType;

/**
 * Admission control by memory: refuses work that cannot fit in a task's heap. In-process, where all
 * tasks share one heap, it also serialises stages when they do not fit in memory together.
 */
public final class MemoryGate {
  private static final int MEGABYTE = 1 << 20;

  /** Buffers of a task, Hadoop itself and, in-process, the embedded HBase. */
  private static final int OVERHEAD_MB = 160;

  /** Large arrays live in the old generation, which is two thirds of a heap. */
  private static final double USABLE = 2.0 / 3;

  /** Memory that is held until this is closed. */
  public interface Reservation extends AutoCloseable {
    @Override
    void close();
  }

  private final boolean local;
  private final TaskHeap mappers;
  private final TaskHeap reducers;
  private final int capacityMb;
  private final Semaphore free;
  private final MemoryGate driver;

  MemoryGate(Configuration conf) {
    this(conf, Engine.isLocal(conf));
  }

  private MemoryGate(Configuration conf, boolean local) {
    this.local = local;
    JobConf job = new JobConf(conf);
    mappers = new TaskHeap(job, TaskType.MAP);
    reducers = new TaskHeap(job, TaskType.REDUCE);
    capacityMb = usableMb(heapMb(mappers));
    free = new Semaphore(capacityMb, true);
    driver = local ? this : new MemoryGate(conf, true);
  }

  /** The gate of this JVM's own heap, which in-process is this one. */
  public MemoryGate ofDriver() {
    return driver;
  }

  private int heapMb(TaskHeap task) {
    return local ? (int) (Runtime.getRuntime().maxMemory() / MEGABYTE) : task.megabytes();
  }

  private static int usableMb(int heapMb) {
    return Math.max(1, (int) ((heapMb - OVERHEAD_MB) * USABLE));
  }

  /** The most bytes that can be reserved. */
  public long capacity() {
    return (capacityMb - 1L) * MEGABYTE;
  }

  /** The most bytes that can be reserved in a reducer. */
  public long reducerCapacity() {
    return (usableMb(heapMb(reducers)) - 1L) * MEGABYTE;
  }

  /**
   * Waits until {@code bytes} are free for a mapper.
   *
   * @param alone whether nothing else that reserves memory may run in this process meanwhile
   * @throws JobFailedException with the heap that is needed, if they never will be
   */
  public Reservation reserve(String purpose, long bytes, boolean alone) throws IOException {
    return reserve(mappers, purpose, bytes, alone);
  }

  /** The same for a reducer, whose heap on a cluster has settings of its own. */
  public Reservation reserveInReducer(String purpose, long bytes) throws IOException {
    return reserve(reducers, purpose, bytes, false);
  }

  private Reservation reserve(TaskHeap task, String purpose, long bytes, boolean alone)
      throws IOException {
    long neededMb = 1 + bytes / MEGABYTE;
    int heapMb = heapMb(task);
    if (neededMb > usableMb(heapMb)) {
      // The JVM reports about a tenth less than -Xmx.
      long askMb = ((long) ((neededMb / USABLE + OVERHEAD_MB) * 1.15) / 128 + 1) * 128;
      throw new JobFailedException(
          purpose
              + " needs a heap of "
              + askMb
              + " MB and has "
              + heapMb
              + " MB; set "
              + (local ? "PORTRAIT_OPTS=-Xmx" + askMb + "m" : task.advice(askMb))
              + ", or lower portrait.als.rank",
          null);
    }
    int permits = !local ? 0 : alone ? capacityMb : (int) neededMb;
    try {
      free.acquire(permits);
    } catch (InterruptedException e) {
      throw Waiting.interrupted(e);
    }
    return () -> free.release(permits);
  }
}
