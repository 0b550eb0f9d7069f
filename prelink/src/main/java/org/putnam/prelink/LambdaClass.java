package org.putnam.prelink;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.F_SAME;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.SIPUSH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * One class for all of a package's lambdas of one interface, since a class for each would be larger
 * and slower to load. An instance holds the number of its lambda, which the interface's method
 * switches on, and the captured values, in fields that the lambdas share.
 */
final class LambdaClass {
  private static final Type OBJECT = Type.getType(Object.class);
  private static final Type CHARACTER = Type.getType(Character.class);
  private static final String NUMBER = "number";
  private static final String FACTORY = "of";

  /**
   * A lambda.
   *
   * @param instantiated the type of the interface's method with the type arguments filled in
   */
  private record Lambda(List<Type> captured, Type instantiated, Handle target) {}

  final ClassNode node = new ClassNode();
  private final Type self;
  private final Type face;
  private final Method method;
  private final List<Lambda> lambdas = new ArrayList<>();
  private final Set<String> fields = new HashSet<>();
  private final Set<Method> factories = new HashSet<>();

  /** Starts a class for the interface of a call site of {@code LambdaMetafactory}. */
  LambdaClass(int version, String name, InvokeDynamicInsnNode site) {
    self = Type.getObjectType(name);
    face = Type.getReturnType(site.desc);
    method = new Method(site.name, ((Type) site.bsmArgs[0]).getDescriptor());
    int access = ACC_FINAL | ACC_SUPER | ACC_SYNTHETIC;
    String[] faces = {face.getInternalName()};
    node.visit(version, access, name, null, OBJECT.getInternalName(), faces);
  }

  /** Adds a call site's lambda, and returns the code that takes the site's place. */
  InsnList add(InvokeDynamicInsnNode site, Handle target) {
    List<Type> captured = List.of(Type.getArgumentTypes(site.desc));
    List<Type> stored = new ArrayList<>(erased(captured));
    stored.add(Type.INT_TYPE);
    Method factory = new Method(FACTORY, face, stored.toArray(Type[]::new));
    if (factories.add(factory)) {
      addFactory(factory, stored);
    }
    InsnList code = new InsnList();
    code.add(new IntInsnNode(SIPUSH, lambdas.size()));
    code.add(new MethodInsnNode(INVOKESTATIC, node.name, FACTORY, factory.getDescriptor()));
    lambdas.add(new Lambda(captured, (Type) site.bsmArgs[2], target));
    return code;
  }

  /** The fields are final, so that a lambda is as safe to share between threads as the JVM's. */
  private void addFactory(Method factory, List<Type> stored) {
    Method constructor = new Method("<init>", Type.VOID_TYPE, factory.getArgumentTypes());
    GeneratorAdapter code = new GeneratorAdapter(ACC_PRIVATE, constructor, null, null, node);
    code.loadThis();
    code.invokeConstructor(OBJECT, new Method("<init>", "()V"));
    for (int i = 0; i < stored.size(); i++) {
      String field = i == stored.size() - 1 ? NUMBER : fieldName(stored, i);
      if (fields.add(field)) {
        node.visitField(ACC_PRIVATE | ACC_FINAL, field, stored.get(i).getDescriptor(), null, null);
      }
      code.loadThis();
      code.loadArg(i);
      code.putField(self, field, stored.get(i));
    }
    code.returnValue();

    code = new GeneratorAdapter(ACC_STATIC, factory, null, null, node);
    code.newInstance(self);
    code.dup();
    code.loadArgs();
    code.invokeConstructor(self, constructor);
    code.returnValue();
  }

  /** Names a field by its type, and by how many values of that type come before it. */
  private static String fieldName(List<Type> stored, int index) {
    Type type = stored.get(index);
    return type.getDescriptor().substring(0, 1)
        + Collections.frequency(stored.subList(0, index), type);
  }

  /** Adds the interface's method, once all lambdas are there. */
  void finish() {
    GeneratorAdapter code = new GeneratorAdapter(ACC_PUBLIC, method, null, null, node);
    Label[] cases = new Label[lambdas.size()];
    Arrays.setAll(cases, i -> new Label());
    if (cases.length == 1) {
      call(code, lambdas.get(0));
      return;
    }
    code.loadThis();
    code.getField(self, NUMBER, Type.INT_TYPE);
    code.visitTableSwitchInsn(0, cases.length - 1, cases[0], cases);
    for (int i = 0; i < cases.length; i++) {
      code.mark(cases[i]);
      code.getDelegate().visitFrame(F_SAME, 0, null, 0, null);
      call(code, lambdas.get(i));
    }
  }

  private void call(GeneratorAdapter code, Lambda lambda) {
    Type target = Handles.staticType(lambda.target());
    Handles.call(code, lambda.target(), () -> load(code, lambda, target.getArgumentTypes()));
    if (method.getReturnType().getSort() != Type.VOID) {
      convert(code, target.getReturnType(), method.getReturnType());
    }
    // A return discards whatever else is on the stack, such as a result that is not wanted.
    code.returnValue();
  }

  /** Emits the target's arguments: the captured values, and then those of the call. */
  private void load(GeneratorAdapter code, Lambda lambda, Type[] wanted) {
    List<Type> stored = erased(lambda.captured());
    for (int i = 0; i < stored.size(); i++) {
      code.loadThis();
      code.getField(self, fieldName(stored, i), stored.get(i));
      convert(code, stored.get(i), wanted[i]);
    }
    Type[] declared = method.getArgumentTypes();
    Type[] instantiated = lambda.instantiated().getArgumentTypes();
    for (int i = 0; i < declared.length; i++) {
      code.loadArg(i);
      convert(code, declared[i], instantiated[i]);
      convert(code, instantiated[i], wanted[stored.size() + i]);
    }
  }

  /** Emits one of the adaptations that {@code LambdaMetafactory} allows. */
  private static void convert(GeneratorAdapter code, Type from, Type to) {
    if (from.equals(to)) {
      return;
    }
    if (isPrimitive(from) && isPrimitive(to)) {
      code.cast(from, to);
    } else if (isPrimitive(from)) {
      code.valueOf(from);
    } else if (isPrimitive(to) && from.equals(CHARACTER)) {
      code.unbox(Type.CHAR_TYPE);
      code.cast(Type.CHAR_TYPE, to);
    } else if (isPrimitive(to)) {
      code.unbox(to);
    } else {
      code.checkCast(to);
    }
  }

  private static List<Type> erased(List<Type> types) {
    return types.stream().map(type -> isPrimitive(type) ? type : OBJECT).toList();
  }

  private static boolean isPrimitive(Type type) {
    return type.getSort() < Type.ARRAY;
  }
}
