package org.tauline.store.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.NonWritableChannelException;
import org.h2.store.fs.FakeFileChannel;
import org.h2.store.fs.FileBaseDefault;
import org.h2.store.fs.FilePathWrapper;

/**
 * Lets H2 read a file without locking it. When H2 fails to open a damaged file it keeps its lock,
 * so the lab would seem to be in use from then on. The lab's own lock keeps other processes out.
 *
 * <p>It is public because H2 makes its instances.
 */
public final class UnlockedPath extends FilePathWrapper {
  @Override
  public String getScheme() {
    return "unlocked";
  }

  @Override
  public FileChannel open(String mode) throws IOException {
    return new Reader(getBase().open("r"));
  }

  private static final class Reader extends FileBaseDefault {
    private final FileChannel file;

    Reader(FileChannel file) {
      this.file = file;
    }

    @Override
    public synchronized int read(ByteBuffer into, long position) throws IOException {
      return file.read(into, position);
    }

    @Override
    public long size() throws IOException {
      return file.size();
    }

    @Override
    public synchronized int write(ByteBuffer from, long position) {
      throw new NonWritableChannelException();
    }

    @Override
    protected void implTruncate(long size) {
      throw new NonWritableChannelException();
    }

    @Override
    protected void implCloseChannel() throws IOException {
      file.close();
    }

    @Override
    public FileLock tryLock(long position, long size, boolean shared) {
      return new FileLock(FakeFileChannel.INSTANCE, position, size, shared) {
        @Override
        public boolean isValid() {
          return true;
        }

        @Override
        public void release() {}
      };
    }
  }
}
