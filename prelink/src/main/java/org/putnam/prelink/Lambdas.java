package org.putnam.prelink;

import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Turns lambdas and method references into instances of a {@link LambdaClass}. Those that are
 * serializable, or have further interfaces or bridges, are left to the JVM.
 */
final class Lambdas {
  private static final String FACTORY = "java/lang/invoke/LambdaMetafactory";

  private final Map<String, ClassNode> classes;

  /** By package, interface and method. */
  private final Map<List<Object>, LambdaClass> shared = new LinkedHashMap<>();

  /** For each private target, the one that its package can call. */
  private final Map<Handle, Handle> opened = new HashMap<>();

  private Lambdas(Map<String, ClassNode> classes) {
    this.classes = classes;
  }

  /** Rewrites the classes, which are by internal name, and adds the new ones. */
  static void rewrite(Map<String, ClassNode> classes) {
    Lambdas lambdas = new Lambdas(classes);
    for (ClassNode host : List.copyOf(classes.values())) {
      for (MethodNode method : List.copyOf(host.methods)) {
        for (AbstractInsnNode instruction : method.instructions.toArray()) {
          if (instruction instanceof InvokeDynamicInsnNode site
              && site.bsm.getOwner().equals(FACTORY)
              && site.bsm.getName().equals("metafactory")) {
            Handle target = lambdas.opened.computeIfAbsent((Handle) site.bsmArgs[1], lambdas::open);
            method.instructions.insert(site, lambdas.classFor(host, site).add(site, target));
            method.instructions.remove(site);
          }
        }
      }
    }
    lambdas.shared.values().forEach(LambdaClass::finish);
  }

  private LambdaClass classFor(ClassNode host, InvokeDynamicInsnNode site) {
    String folder = host.name.substring(0, host.name.lastIndexOf('/') + 1);
    String face = Type.getReturnType(site.desc).getInternalName();
    return shared.computeIfAbsent(
        List.of(folder, face, site.name, site.bsmArgs[0]),
        key -> {
          String name = folder + "Lambda$" + face.substring(face.lastIndexOf('/') + 1);
          while (classes.containsKey(name)) {
            name += "$";
          }
          LambdaClass created = new LambdaClass(host.version, name, site);
          classes.put(name, created.node);
          return created;
        });
  }

  /** Returns a target that does the same and is not private. */
  private Handle open(Handle target) {
    ClassNode owner = classes.get(target.getOwner());
    if (owner != null) {
      for (MethodNode method : owner.methods) {
        if (method.name.equals(target.getName())
            && method.desc.equals(target.getDesc())
            && (method.access & ACC_PRIVATE) != 0) {
          return open(target, owner, method);
        }
      }
    }
    return target;
  }

  /** The result is static, since a subclass could override an instance method by accident. */
  private static Handle open(Handle target, ClassNode owner, MethodNode method) {
    boolean inInterface = (owner.access & ACC_INTERFACE) != 0;
    int access = ACC_STATIC | ACC_SYNTHETIC | (inInterface ? ACC_PUBLIC : 0);
    String descriptor = Handles.staticType(target).getDescriptor();
    if (method.name.startsWith("lambda$")) {
      // Nothing else calls a lambda's body, and its code finds "this" as the first argument too.
      method.access = access;
      method.desc = descriptor;
      return new Handle(H_INVOKESTATIC, owner.name, method.name, descriptor, inInterface);
    }
    String name = "reference$" + owner.methods.size();
    MethodNode accessor = new MethodNode(access, name, descriptor, null, null);
    GeneratorAdapter code = new GeneratorAdapter(accessor, access, name, descriptor);
    Handles.call(code, target, code::loadArgs);
    code.returnValue();
    owner.methods.add(accessor);
    return new Handle(H_INVOKESTATIC, owner.name, name, descriptor, inInterface);
  }
}
