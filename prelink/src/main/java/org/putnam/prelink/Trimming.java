package org.putnam.prelink;

import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_STATIC;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/** Drops what neither the JVM nor a user's compiler needs, which pays for the lambdas' classes. */
final class Trimming {
  /** Marks the copy of another library, whose lines and generic types nobody looks at. */
  private static final String SHADED = "/shaded/";

  private Trimming() {}

  static void rewrite(Collection<ClassNode> classes) {
    Set<String> usedFields = new HashSet<>();
    for (ClassNode type : classes) {
      boolean shaded = type.name.contains(SHADED);
      // Only javac reads this entry, which each class with an invokedynamic has.
      type.innerClasses.removeIf(inner -> inner.name.startsWith("java/lang/invoke/"));
      for (MethodNode method : type.methods) {
        method.localVariables = List.of();
        method.visibleLocalVariableAnnotations = List.of();
        if (shaded || (method.access & ACC_PRIVATE) != 0) {
          method.signature = null;
          method.visibleTypeAnnotations = List.of();
        }
        for (AbstractInsnNode instruction : method.instructions.toArray()) {
          if (instruction instanceof FieldInsnNode use) {
            usedFields.add(use.owner + "." + use.name);
          } else if (shaded && instruction instanceof LineNumberNode) {
            method.instructions.remove(instruction);
          }
        }
      }
    }
    for (ClassNode type : classes) {
      type.fields.removeIf(
          field -> isPrivateConstant(field) && !usedFields.contains(type.name + "." + field.name));
    }
  }

  /** javac has put such a field's value wherever it is used. Serialization reads one by name. */
  private static boolean isPrivateConstant(FieldNode field) {
    return (field.access & ACC_PRIVATE) != 0
        && (field.access & ACC_STATIC) != 0
        && field.value != null
        && !field.name.equals("serialVersionUID");
  }
}
