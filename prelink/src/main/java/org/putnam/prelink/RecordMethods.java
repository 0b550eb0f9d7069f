package org.putnam.prelink;

import static org.objectweb.asm.Opcodes.F_SAME;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InnerClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Writes out a record's implicit {@code equals}, {@code hashCode} and {@code toString}. The results
 * are those of OpenJDK, so a hash table has the same order with and without this step.
 */
final class RecordMethods {
  private static final Type OBJECT = Type.getType(Object.class);
  private static final Type OBJECTS = Type.getType(Objects.class);
  private static final Type STRING = Type.getType(String.class);
  private static final int HASH_FACTOR = 31;

  private record Field(String name, Type type) {}

  private final Type self;
  private final GeneratorAdapter code;
  private final List<Field> fields = new ArrayList<>();

  private RecordMethods(ClassNode type, MethodNode method, InvokeDynamicInsnNode site) {
    self = Type.getObjectType(type.name);
    code = new GeneratorAdapter(method, method.access, method.name, method.desc);
    for (Object argument : site.bsmArgs) {
      if (argument instanceof Handle getter) {
        fields.add(new Field(getter.getName(), Type.getType(getter.getDesc())));
      }
    }
  }

  static void rewrite(ClassNode type) {
    for (MethodNode method : type.methods) {
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (instruction instanceof InvokeDynamicInsnNode site
            && site.bsm.getOwner().equals("java/lang/runtime/ObjectMethods")) {
          method.instructions.clear();
          RecordMethods writer = new RecordMethods(type, method, site);
          switch (site.name) {
            case "equals" -> writer.writeEquals();
            case "hashCode" -> writer.writeHashCode();
            case "toString" -> writer.writeToString(simpleName(type));
            default -> throw new IllegalArgumentException(type.name + "." + site.name);
          }
          writer.code.returnValue();
        }
      }
    }
  }

  private void writeEquals() {
    Label different = new Label();
    code.loadArg(0);
    code.instanceOf(self);
    code.ifZCmp(GeneratorAdapter.EQ, different);
    for (Field field : fields) {
      loadOwn(field);
      code.loadArg(0);
      code.checkCast(self);
      code.getField(self, field.name(), field.type());
      Type type = field.type();
      if (type.getSort() >= Type.ARRAY) {
        callStatic(OBJECTS, "equals", Type.BOOLEAN_TYPE, OBJECT, OBJECT);
        code.ifZCmp(GeneratorAdapter.EQ, different);
      } else if (type.getSort() == Type.DOUBLE || type.getSort() == Type.FLOAT) {
        callStatic(wrapper(type), "compare", Type.INT_TYPE, type, type);
        code.ifZCmp(GeneratorAdapter.NE, different);
      } else {
        code.ifCmp(type, GeneratorAdapter.NE, different);
      }
    }
    code.push(true);
    code.returnValue();
    code.mark(different);
    code.getDelegate().visitFrame(F_SAME, 0, null, 0, null);
    code.push(false);
  }

  private void writeHashCode() {
    code.push(0);
    for (Field field : fields) {
      code.push(HASH_FACTOR);
      code.math(GeneratorAdapter.MUL, Type.INT_TYPE);
      loadOwn(field);
      Type type = field.type();
      switch (type.getSort()) {
        case Type.ARRAY, Type.OBJECT -> callStatic(OBJECTS, "hashCode", Type.INT_TYPE, OBJECT);
        case Type.BOOLEAN, Type.LONG, Type.FLOAT, Type.DOUBLE ->
            callStatic(wrapper(type), "hashCode", Type.INT_TYPE, type);
        default -> {
          // An int, or anything narrower, is its own hash.
        }
      }
      code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
    }
  }

  private void writeToString(String name) {
    List<String> parts = fields.stream().map(field -> field.name() + "=%s").toList();
    code.push(name + "[" + String.join(", ", parts) + "]");
    code.push(fields.size());
    code.newArray(OBJECT);
    for (int i = 0; i < fields.size(); i++) {
      code.dup();
      code.push(i);
      loadOwn(fields.get(i));
      code.valueOf(fields.get(i).type());
      code.arrayStore(OBJECT);
    }
    callStatic(STRING, "format", STRING, STRING, Type.getType(Object[].class));
  }

  private void loadOwn(Field field) {
    code.loadThis();
    code.getField(self, field.name(), field.type());
  }

  private void callStatic(Type owner, String name, Type result, Type... arguments) {
    code.invokeStatic(owner, new Method(name, result, arguments));
  }

  /** Takes a boolean, long, float or double, whose wrappers are named after them. */
  private static Type wrapper(Type primitive) {
    String name = primitive.getClassName();
    return Type.getObjectType(
        "java/lang/" + Character.toUpperCase(name.charAt(0)) + name.substring(1));
  }

  private static String simpleName(ClassNode type) {
    for (InnerClassNode inner : type.innerClasses) {
      if (inner.name.equals(type.name)) {
        return inner.innerName;
      }
    }
    return type.name.substring(type.name.lastIndexOf('/') + 1);
  }
}
