package io.coopcache.internal.protocol;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** A method that guards against a race, and what it would return if the guard were not there. */
enum Guard {
  A_VALUE_ARRIVES_AFTER_ITS_INVALIDATION("protocol.Directory", "mayKeep", true),
  A_MISS_GOES_ON_RECORD_DURING_A_WRITE("protocol.Walks", "mustWait", false),
  A_GET_JOINS_A_FETCH_FROM_BEFORE_A_WRITE("protocol.Fetch", "mayBeJoined", true),
  A_NOTICE_OR_HAND_OFF_CROSSES_A_NEWER_COPY("protocol.KeyState", "crossed", false),
  A_CLEAR_OVERLAPS_A_LOAD("protocol.Directory", "clearedSince", false),
  A_CLEAR_OVERLAPS_A_HAND_OFF("protocol.Directory", "clearedOnTheWay", false),
  A_DROPPED_MEMBER_WAKES("membership.Lease", "isValid", true),
  A_DROPPED_MEMBER_IS_ITS_OWN_MAJORITY("membership.Lease", "hasLapsed", false),
  A_WRITER_DOES_NOT_WAIT_OUT_A_LEASE("membership.Membership", "keptPromises", true),
  THE_SIDES_OF_A_SPLIT_MERGE("protocol.Rebuild", "hasWorkedWithout", false),
  TWO_MEMBERS_DISAGREE_ON_THE_VIEW("membership.Membership", "isOfThisView", true),
  A_RETRIED_MESSAGE_IS_APPLIED_TWICE("membership.Link", "isNext", true),
  THE_ROOT_HOME_CHANGES_UNDER_A_LOCK("protocol.RightHolder", "claimRight", null),
  A_WRITE_FINISHES_BEFORE_A_COPY_IS_REGISTERED("protocol.Rebuild", "register", null),
  A_LATE_COPY_OUTLIVES_ITS_EXPIRY("membership.Peer", "toLocal", Long.MAX_VALUE);

  private final String className;
  private final String method;

  @SuppressWarnings("ImmutableEnumChecker") // A Boolean or a Long, or null for a void method.
  private final Object result;

  Guard(String className, String method, Object result) {
    this.className = "io.coopcache.internal." + className;
    this.method = method;
    this.result = result;
  }

  /** Loads the product and its tests anew, without this guard. */
  ClassLoader takenOut() {
    return new ClassLoader(Guard.class.getClassLoader()) {
      @Override
      protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith("io.coopcache.")) {
          return super.loadClass(name, resolve);
        }
        Class<?> loaded = findLoadedClass(name);
        if (loaded != null) {
          return loaded;
        }
        try (InputStream in = getParent().getResourceAsStream(name.replace('.', '/') + ".class")) {
          byte[] bytes =
              name.equals(className) ? withoutGuard(in.readAllBytes()) : in.readAllBytes();
          return defineClass(name, bytes, 0, bytes.length);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    };
  }

  private byte[] withoutGuard(byte[] original) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    new ClassReader(original)
        .accept(
            new ClassVisitor(Opcodes.ASM9, writer) {
              @Override
              public MethodVisitor visitMethod(
                  int access, String name, String type, String signature, String[] thrown) {
                MethodVisitor body = super.visitMethod(access, name, type, signature, thrown);
                if (!name.equals(method)) {
                  return body;
                }
                body.visitCode();
                if (result != null) {
                  body.visitLdcInsn(result);
                }
                body.visitInsn(
                    result == null
                        ? Opcodes.RETURN
                        : result instanceof Long ? Opcodes.LRETURN : Opcodes.IRETURN);
                body.visitMaxs(0, 0);
                body.visitEnd();
                return null;
              }
            },
            0);
    return writer.toByteArray();
  }
}
