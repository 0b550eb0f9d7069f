package org.putnam.prelink;

import static org.objectweb.asm.Opcodes.H_INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.H_INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.H_INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.H_NEWINVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;

import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** The plain code for a method handle, as in section 5.4.3.5 of the JVM's specification. */
final class Handles {
  private Handles() {}

  /** Returns the type of a static method that does the same: any receiver is its first argument. */
  static Type staticType(Handle target) {
    Type owner = Type.getObjectType(target.getOwner());
    return switch (target.getTag()) {
      case H_INVOKESTATIC -> Type.getMethodType(target.getDesc());
      case H_NEWINVOKESPECIAL -> Type.getMethodType(owner, Type.getArgumentTypes(target.getDesc()));
      default -> Type.getMethodType("(" + owner.getDescriptor() + target.getDesc().substring(1));
    };
  }

  /** Emits a call, given what emits the arguments of its {@link #staticType}. */
  static void call(GeneratorAdapter code, Handle target, Runnable arguments) {
    if (target.getTag() == H_NEWINVOKESPECIAL) {
      code.newInstance(Type.getObjectType(target.getOwner()));
      code.dup();
    }
    arguments.run();
    int opcode =
        switch (target.getTag()) {
          case H_INVOKESTATIC -> INVOKESTATIC;
          case H_INVOKEVIRTUAL -> INVOKEVIRTUAL;
          case H_INVOKEINTERFACE -> INVOKEINTERFACE;
          case H_INVOKESPECIAL, H_NEWINVOKESPECIAL -> INVOKESPECIAL;
          default -> throw new IllegalArgumentException("not a method: " + target);
        };
    code.visitMethodInsn(
        opcode, target.getOwner(), target.getName(), target.getDesc(), target.isInterface());
  }
}
