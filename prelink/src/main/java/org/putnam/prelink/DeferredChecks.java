package org.putnam.prelink;

import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.PUTFIELD;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Spares the verifier the classes of code that may never run. Where a value is used as a supertype,
 * the verifier loads the types to compare them, but it trusts a cast, which loads them only when it
 * runs. So this casts each new object that is at once returned, stored or passed as a supertype.
 * Next to the allocation such a cast costs nothing, which would not hold for other values.
 */
final class DeferredChecks {
  private static final Type OBJECT = Type.getType(Object.class);

  private DeferredChecks() {}

  static void rewrite(ClassNode type) {
    for (MethodNode method : type.methods) {
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (instruction instanceof MethodInsnNode call && call.name.equals("<init>")) {
          Type use = typeTakenBy(call.getNext(), method);
          if (use != null
              && use.getSort() == Type.OBJECT
              && !use.equals(OBJECT)
              && !use.getInternalName().equals(call.owner)) {
            method.instructions.insert(call, new TypeInsnNode(CHECKCAST, use.getInternalName()));
          }
        }
      }
    }
  }

  /** Returns the type as which an instruction takes the top of the stack, if that is known. */
  private static @Nullable Type typeTakenBy(AbstractInsnNode instruction, MethodNode method) {
    if (instruction.getOpcode() == ARETURN) {
      return Type.getReturnType(method.desc);
    } else if (instruction.getOpcode() == PUTFIELD) {
      return Type.getType(((FieldInsnNode) instruction).desc);
    } else if (instruction instanceof MethodInsnNode call) {
      Type[] arguments = Type.getArgumentTypes(call.desc);
      return arguments.length == 0 ? null : arguments[arguments.length - 1];
    }
    return null;
  }
}
