package org.putnam.model.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collections;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.putnam.model.io.ModelFile.Codec;
import org.putnam.model.io.ModelFileException.Reason;

/** Writes a file so that an existing one is replaced whole or not at all. */
final class FileReplacement {
  /** What the file is to hold. */
  interface Body {
    void write(OutputStream out) throws IOException;
  }

  private FileReplacement() {}

  /** Writes to a path, packed as its name says. */
  static void write(Path path, @Nullable Codec codec, Body body) throws IOException {
    String file = path.toString();
    String packing = FileInput.packing(file);
    if (codec == null && packing != null && !packing.equals("gzip")) {
      throw new ModelFileException(
          Reason.UNSUPPORTED, file, 0, 0, "writing " + packing + " needs a Codec; gzip does not");
    }
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      // A pipe or a device must not be replaced.
      try (OutputStream out = pack(Files.newOutputStream(path), packing, codec)) {
        body.write(out);
      }
      return;
    }
    Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
    Path folder = Objects.requireNonNull(target.getParent());
    if (Files.notExists(folder) || Files.isRegularFile(folder)) {
      throw new NoSuchFileException(folder.toString());
    }
    Set<PosixFilePermission> permissions = permissions(target);
    // Renaming over a file needs no right to write it, so that right is checked here.
    if (Files.exists(target) && isReadOnly(target, permissions)) {
      throw new AccessDeniedException(file, null, "the file is read-only");
    }
    try {
      replace(target, folder, permissions, packing, codec, body);
    } catch (AccessDeniedException e) {
      throw causedBy(
          e, new AccessDeniedException(file, null, "cannot write in the folder " + folder));
    } catch (FileSystemException e) {
      throw causedBy(e, new FileSystemException(file, null, e.getReason()));
    } catch (ModelFileException | ClosedByInterruptException | InterruptedIOException e) {
      throw e;
    } catch (IOException e) {
      throw causedBy(e, new FileSystemException(file, null, e.getMessage()));
    }
  }

  /** Returns a failure that names the target, for one that names the draft or nothing. */
  private static IOException causedBy(IOException cause, IOException failure) {
    failure.initCause(cause);
    return failure;
  }

  private static @Nullable Set<PosixFilePermission> permissions(Path file) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    return view == null || !Files.exists(file) ? null : view.readAttributes().permissions();
  }

  /** The superuser may write anything, but a file that nobody else may write is meant to stay. */
  private static boolean isReadOnly(Path file, @Nullable Set<PosixFilePermission> permissions) {
    return !Files.isWritable(file)
        || (permissions != null
            && Collections.disjoint(permissions, PosixFilePermissions.fromString("-w--w--w-")));
  }

  /** Writes a draft beside the target, and renames it over the target once it is complete. */
  private static void replace(
      Path target,
      Path folder,
      @Nullable Set<PosixFilePermission> permissions,
      @Nullable String packing,
      @Nullable Codec codec,
      Body body)
      throws IOException {
    Path draft = Files.createFile(folder.resolve(".putnam-" + UUID.randomUUID() + ".tmp"));
    try {
      try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
        if (permissions != null) {
          Files.setPosixFilePermissions(draft, permissions);
        }
        try (OutputStream out = pack(new Syncing(channel), packing, codec)) {
          body.write(out);
        }
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static OutputStream pack(OutputStream out, @Nullable String kind, @Nullable Codec codec)
      throws IOException {
    if (kind == null) {
      return out;
    }
    return codec == null || kind.equals("gzip")
        ? new GZIPOutputStream(out, 1 << 14)
        : codec.pack(kind, out);
  }

  /** Puts the bytes on the disk when closed, so that a crash cannot leave an empty target. */
  private static final class Syncing extends OutputStream {
    private final FileChannel channel;
    private final OutputStream out;

    Syncing(FileChannel channel) {
      this.channel = channel;
      out = new BufferedOutputStream(Channels.newOutputStream(channel));
    }

    @Override
    public void write(int b) throws IOException {
      out.write(b);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      out.write(bytes, offset, length);
    }

    @Override
    public void close() throws IOException {
      out.flush();
      channel.force(false);
    }
  }
}
