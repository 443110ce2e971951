package org.lanegrid.ingest.dataset;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.lanegrid.ingest.internal.tracks.TrackList;
import org.lanegrid.schema.Lanelet;
import org.lanegrid.schema.RoadMap;
import org.lanegrid.schema.TrafficLight;
import org.lanegrid.schema.drive.Drive;
import org.lanegrid.schema.drive.Perception;
import org.lanegrid.schema.drive.Span;
import org.lanegrid.schema.drive.Track;
import org.lanegrid.schema.values.Json;

/** SHA-256 over values rather than their spelling. Whatever varies in size is preceded by it. */
final class Digest {
  private final MessageDigest sha;
  private final ByteBuffer pending = ByteBuffer.allocate(8192);

  private Digest() {
    try {
      sha = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  static String of(RoadMap map) {
    Digest digest = new Digest();
    digest.tree(
        Json.MAPPER.valueToTree(
            new RoadMap(
                map.lanelets().stream().sorted(Comparator.comparingLong(Lanelet::id)).toList(),
                map.lights().stream()
                    .sorted(Comparator.comparingLong(TrafficLight::id))
                    .toList())));
    return digest.hex();
  }

  static String of(byte[] bytes) {
    Digest digest = new Digest();
    digest.bytes(bytes);
    return digest.hex();
  }

  static String of(Drive drive, String mapId) {
    Digest digest = new Digest();
    digest.text(mapId);
    digest.text(drive.ego() == null ? "" : "ego " + drive.ego());
    digest.tracks(drive.truth());
    digest.integer(drive.truthGaps().size());
    for (Span gap : drive.truthGaps()) {
      digest.integer(gap.fromUs());
      digest.integer(gap.toUs());
    }
    Perception perception = drive.perception();
    if (perception != null) {
      digest.integers(perception.frameUs());
      digest.tracks(perception.objects());
      digest.numbers(perception.rangeM());
      byte[][] freeSpace = perception.freeSpace();
      if (freeSpace != null) {
        Arrays.stream(freeSpace).forEach(digest::bytes);
      }
    }
    return digest.hex();
  }

  private void tracks(List<Track> tracks) {
    integer(tracks.size());
    for (TrackList.Entry entry :
        TrackList.entries(tracks).stream()
            .sorted(Comparator.comparing(TrackList.Entry::id))
            .toList()) {
      Track track = entry.whole();
      text(track.id());
      text(track.type().name());
      integers(track.firstUs(), track.lastUs());
      integers(track.timeUs());
      List.of(
              track.x(),
              track.y(),
              track.headingRad(),
              track.vx(),
              track.vy(),
              track.lengthM(),
              track.widthM())
          .forEach(this::numbers);
      double[][] outlines = track.outlines();
      for (int i = 0; outlines != null && i < outlines.length; i++) {
        if (outlines[i].length > 0) {
          integer(i);
          numbers(outlines[i]);
        }
      }
      integer(-1);
    }
  }

  private void tree(JsonNode node) {
    if (node.isFloatingPointNumber()) {
      numbers(node.doubleValue());
    } else if (node.isValueNode()) {
      text(node.asText());
    } else if (node.isArray()) {
      integer(node.size());
      node.forEach(this::tree);
    } else {
      integer(node.size());
      node.properties().stream()
          .sorted(Map.Entry.comparingByKey())
          .forEach(field -> tree(field.getValue()));
    }
  }

  private void numbers(double... values) {
    integer(values.length);
    for (double value : values) {
      // Adding zero turns -0.0 into 0.0.
      integer(Double.doubleToLongBits(value + 0.0));
    }
  }

  private void integers(long... values) {
    integer(values.length);
    for (long value : values) {
      integer(value);
    }
  }

  private void integer(long value) {
    if (!pending.hasRemaining()) {
      drain();
    }
    pending.putLong(value);
  }

  private void text(String value) {
    bytes(value.getBytes(StandardCharsets.UTF_8));
  }

  private void bytes(byte[] value) {
    integer(value.length);
    drain();
    sha.update(value);
  }

  private void drain() {
    sha.update(pending.flip());
    pending.clear();
  }

  private String hex() {
    drain();
    return HexFormat.of().formatHex(sha.digest(), 0, 16);
  }
}
