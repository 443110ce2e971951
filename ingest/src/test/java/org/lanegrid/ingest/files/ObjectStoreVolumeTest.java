package org.lanegrid.ingest.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lanegrid.ingest.recordings.Inputs;

class ObjectStoreVolumeTest {
  @TempDir Path dir;

  /** The local disk under the scheme of an object store. */
  public static final class Store extends RawLocalFileSystem {
    @Override
    public URI getUri() {
      return URI.create("oss:///");
    }
  }

  private void inStage(Consumer<Place> work) {
    Place.inStage(
        Map.of("fs.oss.impl", Store.class.getName()),
        settings -> {
          work.accept(Place.of("oss://" + dir, settings));
          return true;
        });
  }

  @Test
  void aFileIsFetchedOnceInAStageAndAgainInTheNext() {
    Inputs.write(dir, "a", "first");
    inStage(
        folder -> {
          assertThat(folder.resolve("a").read()).asString().isEqualTo("first");
          Inputs.write(dir, "a", "second");
          assertThat(folder.resolve("a").read()).asString().isEqualTo("first");
        });
    inStage(folder -> assertThat(folder.resolve("a").read()).asString().isEqualTo("second"));
  }

  @Test
  void aStageSeesItsOwnChangesAndWhatOthersAdd() {
    inStage(
        folder -> {
          Place file = folder.resolve("sub/a");
          assertThat(file.exists()).isFalse();
          Inputs.write(dir, "sub/a", "theirs");
          assertThat(file.read()).asString().isEqualTo("theirs");
          file.write("ours");
          assertThat(file.read()).asString().isEqualTo("ours");
          file.moveTo(folder.resolve("sub/b"));
          assertThat(file.exists()).isFalse();
          assertThat(folder.resolve("sub/b").size()).isEqualTo(4);
          file.parent().delete();
          assertThat(folder.resolve("sub/b").exists()).isFalse();
          assertThat(file.parent().exists()).isFalse();
        });
  }
}
