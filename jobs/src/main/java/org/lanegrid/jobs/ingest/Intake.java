package org.lanegrid.jobs.ingest;

import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.lanegrid.ingest.dataset.DriveFiles;
import org.lanegrid.ingest.files.InputFile;
import org.lanegrid.ingest.files.Place;
import org.lanegrid.ingest.recordings.Recording;
import org.lanegrid.jobs.store.Build;
import org.lanegrid.jobs.store.Dataset;
import org.lanegrid.schema.BadInputException;
import org.lanegrid.schema.drive.Drive;
import org.lanegrid.schema.drive.DriveInfo;
import org.lanegrid.schema.issues.Issues;
import org.lanegrid.schema.values.Json;

/**
 * Brings one drive into a dataset's folder. It may run twice for the same drive, also at the same
 * time.
 */
sealed interface Intake extends Serializable {
  String name();

  /** Its size, for sharing out the work. */
  long bytes();

  /** Stores the drive's files, unless they are there. */
  DriveInfo storeIn(Dataset dataset);

  /**
   * A recording to be read.
   *
   * @param shared the digests of those of its files that other recordings use too, by address
   */
  record Read(Recording recording, long bytes, String options, Map<String, String> shared)
      implements Intake {
    /** What reading gave. */
    record Receipt(int formatVersion, DriveInfo drive) {}

    @Override
    public String name() {
      return recording.name();
    }

    @Override
    public DriveInfo storeIn(Dataset dataset) {
      Map<String, String> inputs = new TreeMap<>();
      // A missing file is left to the reader, which can say who named it.
      recording.files().stream()
          .filter(InputFile::exists)
          .forEach(
              file ->
                  inputs.put(
                      file.address(),
                      Objects.requireNonNullElseGet(
                          shared.get(file.address()), () -> Build.digestOf(file))));
      Place receipt = dataset.receipt(Build.key(name(), inputs, options));
      if (receipt.exists()) {
        DriveInfo known =
            Json.read(receipt.shown(), receipt.read(), Receipt.class, 1, BadInputException::new)
                .drive;
        if (dataset.drive(known.id()).exists() && dataset.map(known.mapId()).exists()) {
          return known;
        }
      }
      Issues issues = new Issues();
      Drive drive = recording.read(issues);
      try {
        DriveInfo info = DriveFiles.describe(drive, inputs, issues.list());
        storeOnce(dataset.map(info.mapId()), draft -> DriveFiles.writeMap(drive.map(), draft));
        storeFolder(dataset.drive(info.id()), draft -> DriveFiles.write(drive, draft));
        receipt.write(Json.write(new Receipt(1, info)));
        return info;
      } finally {
        DriveFiles.release(drive);
      }
    }
  }

  /** A drive of another dataset. */
  record Copy(Dataset from, DriveInfo drive) implements Intake {
    private static final int BYTES_PER_ROW = 60;

    @Override
    public String name() {
      return drive.name();
    }

    @Override
    public long bytes() {
      return drive.rows() * BYTES_PER_ROW;
    }

    @Override
    public DriveInfo storeIn(Dataset dataset) {
      Place source = from.drive(drive.id());
      if (!source.exists() || !from.map(drive.mapId()).exists()) {
        throw new BadInputException(
            from.folder().shown(), "lacks the files of " + name() + "; ingest that drive again");
      }
      storeOnce(dataset.map(drive.mapId()), from.map(drive.mapId())::copyTo);
      storeFolder(
          dataset.drive(drive.id()),
          draft -> source.list().forEach(name -> source.resolve(name).copyTo(draft.resolve(name))));
      return drive;
    }
  }

  /** In an object store a folder may be there in part. Writing it again gives the same bytes. */
  private static void storeFolder(Place place, Consumer<Place> writer) {
    if (place.inObjectStore()) {
      place.publish(writer);
    } else {
      storeOnce(place, writer);
    }
  }

  private static void storeOnce(Place place, Consumer<Place> writer) {
    try {
      if (!place.exists()) {
        place.publish(writer);
      }
    } catch (UncheckedIOException e) {
      // Another task may have stored the same content first.
      if (!place.exists()) {
        throw e;
      }
    }
  }
}
