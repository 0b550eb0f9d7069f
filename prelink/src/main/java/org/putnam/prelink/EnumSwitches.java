package org.putnam.prelink;

import static org.objectweb.asm.Opcodes.ACC_ENUM;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.SWAP;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;

/**
 * Makes a switch on an enum of the same jar use the ordinal directly. javac writes {@code switch
 * (Outer$1.$SwitchMap$Enum[value.ordinal()])}, with a class {@code Outer$1} to hold the array, in
 * case the enum is compiled again. Within one jar that cannot happen, so the class can go.
 */
final class EnumSwitches {
  private static final String PREFIX = "$SwitchMap$";

  /** By an array's {@link #name}, the ordinal for each number of a case. */
  private final Map<String, Map<Integer, Integer>> ordinals = new HashMap<>();

  private EnumSwitches() {}

  /** Rewrites the classes, which are by internal name, and removes those that held the arrays. */
  static void rewrite(Map<String, ClassNode> classes) {
    EnumSwitches switches = new EnumSwitches();
    List<String> holders =
        classes.values().stream()
            .filter(type -> isHolder(type) && switches.read(type.methods.get(0), classes))
            .map(type -> type.name)
            .toList();
    holders.forEach(classes::remove);
    for (ClassNode type : classes.values()) {
      type.innerClasses.removeIf(inner -> holders.contains(inner.name));
      if (type.nestMembers != null) {
        type.nestMembers.removeAll(holders);
      }
      if (!isHolder(type)) {
        type.methods.forEach(switches::rewrite);
      }
    }
  }

  private static boolean isHolder(ClassNode type) {
    return type.methods.size() == 1
        && !type.fields.isEmpty()
        && type.fields.stream().allMatch(field -> field.name.startsWith(PREFIX));
  }

  /**
   * Reads a holder's initializer, which has {@code array[Enum.CONSTANT.ordinal()] = number} for
   * each case. Returns false, and keeps nothing, if an enum is from another jar.
   */
  private boolean read(MethodNode initializer, Map<String, ClassNode> classes) {
    Map<String, Map<Integer, Integer>> found = new HashMap<>();
    for (AbstractInsnNode instruction : initializer.instructions) {
      if (instruction.getOpcode() == IASTORE) {
        AbstractInsnNode push = instruction.getPrevious();
        int number = push instanceof IntInsnNode wide ? wide.operand : push.getOpcode() - ICONST_0;
        FieldInsnNode constant = (FieldInsnNode) push.getPrevious().getPrevious();
        ClassNode type = classes.get(constant.owner);
        if (type == null) {
          return false;
        }
        List<String> constants =
            type.fields.stream().filter(f -> (f.access & ACC_ENUM) != 0).map(f -> f.name).toList();
        found
            .computeIfAbsent(name((FieldInsnNode) constant.getPrevious()), key -> new HashMap<>())
            .put(number, constants.indexOf(constant.name));
      }
    }
    ordinals.putAll(found);
    return true;
  }

  private static String name(FieldInsnNode array) {
    return array.owner + "." + array.name;
  }

  /** A null takes the array's place on the stack, so that the frames stay right. */
  private void rewrite(MethodNode method) {
    InsnList code = method.instructions;
    // The value that is switched on may have a switch of its own.
    Deque<FieldInsnNode> open = new ArrayDeque<>();
    for (AbstractInsnNode instruction : code.toArray()) {
      if (instruction instanceof FieldInsnNode array && array.name.startsWith(PREFIX)) {
        open.push(array);
      } else if (!open.isEmpty() && isLookUp(instruction)) {
        FieldInsnNode array = open.pop();
        Map<Integer, Integer> byNumber = ordinals.get(name(array));
        if (byNumber != null) {
          code.set(array, new InsnNode(ACONST_NULL));
          code.set(instruction.getNext(), renumbered(instruction.getNext(), byNumber));
          code.insertBefore(instruction, new InsnNode(SWAP));
          code.set(instruction, new InsnNode(POP));
        }
      }
    }
    if (!open.isEmpty()) {
      throw new IllegalArgumentException(
          method.name + " uses " + name(open.pop()) + " other than in a switch");
    }
  }

  private static boolean isLookUp(AbstractInsnNode instruction) {
    return instruction.getOpcode() == IALOAD
        && instruction.getPrevious() instanceof MethodInsnNode call
        && call.name.equals("ordinal")
        && (instruction.getNext() instanceof TableSwitchInsnNode
            || instruction.getNext() instanceof LookupSwitchInsnNode);
  }

  private static AbstractInsnNode renumbered(
      AbstractInsnNode jump, Map<Integer, Integer> byNumber) {
    Map<Integer, LabelNode> cases = new HashMap<>();
    LabelNode otherwise;
    if (jump instanceof TableSwitchInsnNode table) {
      otherwise = table.dflt;
      for (int number = table.min; number <= table.max; number++) {
        cases.put(number, table.labels.get(number - table.min));
      }
    } else {
      LookupSwitchInsnNode lookup = (LookupSwitchInsnNode) jump;
      otherwise = lookup.dflt;
      for (int i = 0; i < lookup.keys.size(); i++) {
        cases.put(lookup.keys.get(i), lookup.labels.get(i));
      }
    }
    int last = byNumber.values().stream().reduce(0, Math::max);
    LabelNode[] labels = new LabelNode[last + 1];
    Arrays.fill(labels, otherwise);
    byNumber.forEach((number, ordinal) -> labels[ordinal] = cases.getOrDefault(number, otherwise));
    return new TableSwitchInsnNode(0, last, otherwise, labels);
  }
}
