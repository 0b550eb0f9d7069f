package org.putnam.core.primal.mixed;

import java.util.Arrays;

/** A resource's load over time, as steps of which no two neighbours have the same height. */
final class Timeline {
  /** What {@link #firstFit} returns for a demand that is more than the capacity. */
  static final long NEVER = 1L << 61;

  private long[] starts = {Long.MIN_VALUE, 0};
  private long[] heights = new long[2];
  private int count = 1;
  private long capacity;
  private long peak;
  private long work;

  void clear(long newCapacity) {
    capacity = newCapacity;
    count = 1;
    peak = 0;
  }

  long peak() {
    return peak;
  }

  long takeWork() {
    long taken = work;
    work = 0;
    return taken;
  }

  /** Returns the first time from some time on at which there is room for a task. */
  long firstFit(long from, long length, long demand) {
    if (length == 0) {
      return from;
    } else if (demand > capacity) {
      return NEVER;
    }
    long start = from;
    int first = stepAt(from);
    int step = first;
    // The last step is empty, so a full one has a successor.
    for (; step < count && starts[step] < start + length; step++) {
      start = heights[step] > capacity - demand ? starts[step + 1] : start;
    }
    work += 15 + (step - first) / 2;
    return start;
  }

  /** Adds a task for which there is room. */
  void add(long start, long length, long demand) {
    if (length > 0) {
      int first = split(start);
      int last = split(start + length);
      for (int step = first; step < last; step++) {
        heights[step] += demand;
        peak = Math.max(peak, heights[step]);
      }
      merge(last);
      merge(first);
      work += 40 + count / 16;
    }
  }

  private int stepAt(long time) {
    int found = Arrays.binarySearch(starts, 0, count, time);
    return found >= 0 ? found : -found - 2;
  }

  /** Returns the step that starts at a time, which it makes if there is none. */
  private int split(long time) {
    int step = stepAt(time);
    if (starts[step] == time) {
      return step;
    } else if (count == starts.length) {
      starts = Arrays.copyOf(starts, 2 * count);
      heights = Arrays.copyOf(heights, 2 * count);
    }
    System.arraycopy(starts, step, starts, step + 1, count - step);
    System.arraycopy(heights, step, heights, step + 1, count++ - step);
    starts[step + 1] = time;
    return step + 1;
  }

  private void merge(int step) {
    if (heights[step - 1] == heights[step]) {
      System.arraycopy(starts, step + 1, starts, step, --count - step);
      System.arraycopy(heights, step + 1, heights, step, count - step);
    }
  }
}
