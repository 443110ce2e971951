package org.lanegrid.ingest.io;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.lanegrid.ingest.files.InputFile;
import org.lanegrid.schema.BadInputException;
import org.lanegrid.schema.issues.Issues;

/**
 * The one place where bytes become text: undoes gzip, follows a byte-order mark or a declared
 * encoding, and knows UTF-16 without a mark. Bytes that are not valid in the encoding are read as
 * Windows-1252, and reported.
 */
public final class Text extends Reader {
  /** The most bytes that a table or a GNSS file may have, once unpacked. */
  public static final long MAX_TABLE_BYTES = 32L << 30;

  /** The same for a map or a scenario. */
  public static final long MAX_MAP_BYTES = 1L << 30;

  private static final int MAX_LINE_CHARS = 1 << 24;
  private static final Charset LEGACY = Charset.forName("windows-1252");
  private static final Pattern DECLARED =
      Pattern.compile("^\\s*<\\?xml[^>]*encoding=[\"'](\\p{Alpha}[\\w.-]*)");

  private final InputFile file;
  private final InputStream in;
  private final long maxBytes;
  private final Issues issues;
  private final CharsetDecoder decoder;
  private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).flip();
  private final CharBuffer chars = CharBuffer.allocate(1 << 16).flip();
  private long total;
  private int lineChars;
  private boolean ended;
  private boolean started;
  private boolean reported;

  private Text(
      InputFile file, InputStream in, @Nullable String encoding, long maxBytes, Issues issues)
      throws IOException {
    this.file = file;
    this.in = in;
    this.maxBytes = maxBytes;
    this.issues = issues;
    this.decoder = charset(peek(in, 200), encoding).newDecoder();
  }

  /** Opens a file. Reading throws {@link BadInputException} past {@code maxBytes}. */
  public static Text open(InputFile file, @Nullable String encoding, long maxBytes, Issues issues)
      throws IOException {
    if (file.size() > maxBytes) {
      throw tooLarge(file, maxBytes);
    }
    InputStream in = new BufferedInputStream(file.open());
    try {
      if (peek(in, 2).equals("\u001f\u008b")) {
        in = new BufferedInputStream(new GZIPInputStream(in, 1 << 16));
      }
      return new Text(file, in, encoding, maxBytes, issues);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Up to {@code length} characters from a file's start, by which to tell its form. */
  public static String head(InputFile file, @Nullable String encoding, int length) {
    try (Text text = open(file, encoding, MAX_TABLE_BYTES, new Issues())) {
      CharBuffer head = CharBuffer.allocate(length);
      int count = 0;
      while (count >= 0 && head.hasRemaining()) {
        count = text.read(head);
      }
      return head.flip().toString();
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  /** Whether there is an encoding of this name. */
  public static boolean knows(String encoding) {
    return encoding.matches("\\p{Alnum}[\\w.:+-]*") && Charset.isSupported(encoding);
  }

  /** A user's text in quotes, short and on one line, for a message. */
  public static String quote(String text) {
    return "'"
        + (text.length() > 60 ? text.substring(0, 57) + "..." : text).replaceAll("\\p{Cc}", "?")
        + "'";
  }

  /** A name in lower case with only its letters and digits. */
  public static String squash(String name) {
    return name.toLowerCase(Locale.ROOT)
        .replace("°", "deg")
        .replaceAll("[µμ]", "u")
        .replaceAll("[^a-z0-9]", "");
  }

  /** Formats with a decimal point, whatever the machine's language. */
  @SuppressWarnings("AnnotateFormatMethod")
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** Whether the text read so far stops within a line, as that of a file that was cut off does. */
  public boolean endsWithinLine() {
    return lineChars > 0;
  }

  /**
   * Passes over white space, which XML forbids before its declaration; returns the lines passed.
   */
  int skipBlank() throws IOException {
    int lines = 0;
    while (fill() && Character.isWhitespace(chars.get(chars.position()))) {
      lines += chars.get() == '\n' ? 1 : 0;
    }
    return lines;
  }

  private static String peek(InputStream in, int count) throws IOException {
    in.mark(count);
    String start = new String(in.readNBytes(count), StandardCharsets.ISO_8859_1);
    in.reset();
    return start;
  }

  private static Charset charset(String start, @Nullable String encoding) {
    if (start.startsWith("ÿþ\0\0")) {
      return Charset.forName("UTF-32LE");
    }
    if (start.startsWith("\0\0þÿ")) {
      return Charset.forName("UTF-32BE");
    }
    if (start.matches("(?s)(ÿþ|[^\0]\0[^\0]\0).*")) {
      return StandardCharsets.UTF_16LE;
    }
    if (start.matches("(?s)(þÿ|\0[^\0]\0[^\0]).*")) {
      return StandardCharsets.UTF_16BE;
    }
    if (start.startsWith("ï»¿")) {
      return StandardCharsets.UTF_8;
    }
    Matcher declared = DECLARED.matcher(start);
    // A declaration that can be read as ASCII is wrong if it says UTF-16.
    if (declared.find()
        && Charset.isSupported(declared.group(1))
        && !declared.group(1).matches("(?i)utf.*")) {
      return Charset.forName(declared.group(1));
    }
    return encoding == null ? StandardCharsets.UTF_8 : Charset.forName(encoding);
  }

  private static BadInputException tooLarge(InputFile file, long maxBytes) {
    return new BadInputException(
        file.location(),
        "is larger than the limit of " + (maxBytes >> 20) + " MiB for such a file; split it");
  }

  private boolean fill() throws IOException {
    while (!chars.hasRemaining() && !ended) {
      bytes.compact();
      int count = in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
      ended = count < bytes.remaining();
      bytes.position(bytes.position() + count).flip();
      total += count;
      if (total > maxBytes) {
        throw tooLarge(file, maxBytes);
      }
      decode();
      while (!started && chars.hasRemaining() && chars.get(chars.position()) == '\ufeff') {
        chars.get();
      }
      started = true;
    }
    return chars.hasRemaining();
  }

  private void decode() {
    chars.clear();
    for (CoderResult result = decoder.decode(bytes, chars, ended);
        result.isError();
        result = decoder.decode(bytes, chars, ended)) {
      byte[] invalid = new byte[result.length()];
      bytes.get(invalid);
      chars.put(new String(invalid, LEGACY));
      if (!reported) {
        reported = true;
        issues.warn(
            "legacy-encoding",
            1,
            file.location()
                + ": is not valid "
                + decoder.charset()
                + " and was read as Windows-1252; if names look wrong, save it as UTF-8 or set"
                + " --encoding");
      }
    }
    chars.flip();
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (!fill()) {
      return -1;
    }
    int count = Math.min(length, chars.remaining());
    chars.get(target, offset, count);
    int tail = 0;
    while (tail < count
        && target[offset + count - 1 - tail] != '\n'
        && target[offset + count - 1 - tail] != '\r') {
      tail++;
    }
    lineChars = Math.min(MAX_LINE_CHARS, tail < count ? tail : lineChars + count);
    // Maps and scenarios may be written on one line.
    if (lineChars == MAX_LINE_CHARS && maxBytes == MAX_TABLE_BYTES) {
      throw new BadInputException(
          file.location(), "has a line of more than 16 million characters; is it a text file?");
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
