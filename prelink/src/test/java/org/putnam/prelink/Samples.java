package org.putnam.prelink;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;

/** Code of each shape that is rewritten. A test compares its results before and after. */
public class Samples {
  public static final int SHOWN_CONSTANT = 1;
  private static final int HIDDEN_CONSTANT = 5;

  private final int base;

  private Samples(int base) {
    this.base = base;
  }

  interface Greeter {
    String name();

    default Supplier<String> greeting() {
      return () -> "hello " + name();
    }

    default Supplier<String> shout() {
      return this::upper;
    }

    private String upper() {
      return name() + "!";
    }
  }

  /** Its lambda and its private method have the names and the types of its superclass's. */
  static final class Sub extends Samples {
    Sub() {
      super(HIDDEN_CONSTANT);
    }

    @Override
    Supplier<String> own() {
      return () -> super.own().get() + secret();
    }

    private String secret() {
      return "sub";
    }
  }

  Supplier<String> own() {
    return () -> "base" + base;
  }

  private String secret() {
    return "secret" + base;
  }

  public static List<Object> lambdas() {
    List<Object> results = new ArrayList<>();
    long wide = 1L << 40;
    double half = 0.5;
    char letter = 'q';
    boolean yes = true;
    int[] array = {3, 4};
    String text = "text";
    results.add(((DoubleSupplier) () -> yes ? wide + half + letter + array[1] : 0).getAsDouble());
    results.add(((DoubleSupplier) text::length).getAsDouble());
    results.add(((ToIntFunction<String>) s -> s.length() + text.length()).applyAsInt("ab"));
    results.add(((ToIntFunction<Character>) Math::abs).applyAsInt('a'));
    results.add(((ToLongFunction<Integer>) Long::reverse).applyAsLong(1));
    results.add(((ToLongFunction<Supplier<Integer>>) Supplier::get).applyAsLong(() -> 7));
    results.add(((IntToLongFunction) Integer::valueOf).applyAsLong(9));
    results.add(((BiFunction<String, Integer, Object>) String::charAt).apply("xyz", 1));
    results.add(((Function<int[], Object>) int[]::clone).apply(array).getClass());
    results.add(((IntFunction<String[]>) String[]::new).apply(2).length);
    results.add(((IntFunction<Samples>) Samples::new).apply(8).base);
    ((Consumer<String>) results::add).accept("discards a boolean");
    ((LongConsumer) Long::reverse).accept(1);
    Samples sub = new Sub();
    results.add(sub.own().get());
    results.add(((Supplier<String>) sub::secret).get());
    Greeter greeter = () -> "you";
    results.add(greeter.greeting().get() + greeter.shout().get());
    List<String> words = new ArrayList<>(List.of("ccc", "a", "bb"));
    words.sort(((Comparator<String>) (a, b) -> a.length() - b.length()).reversed());
    results.add(words);
    return results;
  }

  record Empty() {}

  record All(boolean z, byte b, char c, short s, int i, long j, float f, double d, String text) {}

  public static List<Object> records() {
    List<Object> values = new ArrayList<>(List.of(new Empty(), new Empty(), "other"));
    for (int changed = -2; changed < 9; changed++) {
      values.add(
          new All(
              changed == 0,
              (byte) (changed == 1 ? -1 : 0),
              changed == 2 ? '%' : 'c',
              (short) (changed == 3 ? -300 : 0),
              changed == 4 ? 1 : 0,
              changed == 5 ? 1L << 40 : 0,
              changed == 6 ? -0f : 0f,
              changed == 7 ? 0 : Double.NaN,
              changed == 8 ? null : new StringBuilder("text").toString()));
    }
    List<Object> results = new ArrayList<>();
    for (Object value : values) {
      results.add(List.of(value.toString(), value.hashCode(), value.equals(null)));
      values.forEach(other -> results.add(value.equals(other)));
    }
    return results;
  }

  enum Letter {
    A,
    B,
    C,
    D,
    E,
    F,
    G,
    H
  }

  public static List<Object> switches() {
    List<Object> results = new ArrayList<>();
    for (Letter letter : Letter.values()) {
      results.add(
          switch (letter) {
            case H -> 1;
            case G, B -> 2;
            case F -> 3;
            case E -> 4;
            case A -> 5;
            case D -> 6;
            default -> 7;
          });
      switch (switch (letter.ordinal() > 5 ? Letter.A : letter) {
        case C -> Letter.H;
        case A -> Letter.D;
        default -> letter;
      }) {
        case H -> results.add("last");
        case D -> results.add("fourth");
        default -> results.add("other");
      }
    }
    return results;
  }

  /** Only code that is never run needs {@link Rare}. */
  public static class Lazy {
    public static List<Object> results() {
      return List.of();
    }

    static Lazy rare() {
      return new Rare();
    }
  }

  static final class Rare extends Lazy {}
}
