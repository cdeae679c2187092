package dev.portrait.ingest.archive.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.ingest.source.internal.Source;
import dev.portrait.ingest.source.internal.UnreadableException;
import dev.portrait.ingest.text.EncodingSniffer;
import dev.portrait.ingest.text.RecordScanner;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** One XML file of a workbook, element by element, in bounded memory and with no entities. */
final class XmlPart implements Closeable {
  private static final int MAX_DEPTH = 100;
  private static final int MAX_CHARS = RecordScanner.MAX_RECORD_BYTES;
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final PushbackReader in;
  private final XMLStreamReader xml;
  private long charsInEvent;
  private int depth;

  XmlPart(Source part) throws IOException {
    BufferedInputStream bytes = new BufferedInputStream(part.open(0));
    try {
      bytes.mark(64);
      Charset charset =
          EncodingSniffer.marked(bytes.readNBytes(64)).map(found -> found.charset()).orElse(UTF_8);
      bytes.reset();
      in =
          new PushbackReader(new InputStreamReader(bytes, charset)) {
            @Override
            public int read(char[] chars, int off, int len) throws IOException {
              int count = super.read(chars, off, len);
              charsInEvent += count;
              if (charsInEvent > MAX_CHARS) {
                throw new IOException("an endless tag");
              }
              return count;
            }
          };
      int first = in.read();
      if (first != 0xfeff) {
        in.unread(first);
      }
      XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
      factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
      factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
      xml = factory.createXMLStreamReader(in);
    } catch (IOException | XMLStreamException e) {
      bytes.close();
      throw damaged(e);
    }
  }

  /** How deep the current element lies, to be given to {@link #nextWithin}. */
  int depth() {
    return depth;
  }

  /**
   * Moves to the next element inside the one at this depth, or anywhere for 0; false at its end.
   */
  boolean nextWithin(int outer) throws IOException {
    while (true) {
      int event = step();
      if (event == XMLStreamConstants.START_ELEMENT) {
        return true;
      }
      if (event == XMLStreamConstants.END_DOCUMENT || depth < outer) {
        return false;
      }
    }
  }

  boolean is(String name) {
    return xml.getLocalName().equals(name);
  }

  /** An attribute of the current element, whatever its namespace; empty if it has none. */
  String attribute(String name) {
    String value = xml.getAttributeValue(null, name);
    return value == null ? "" : value;
  }

  /** Reads to the end of the current element, and returns all its text. */
  String text() throws IOException {
    StringBuilder text = new StringBuilder();
    for (int own = depth; depth >= own; ) {
      int event = step();
      if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        append(text, xml.getText());
      }
    }
    return text.toString();
  }

  /** Reads a string to its end: all its runs, without the phonetic guide. */
  String richText() throws IOException {
    StringBuilder text = new StringBuilder();
    for (int own = depth; nextWithin(own); ) {
      if (is("t")) {
        append(text, text());
      } else if (is("rPh")) {
        String unused = text();
      }
    }
    if (text.indexOf("_x") < 0) {
      return text.toString();
    }
    return ESCAPE
        .matcher(text)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  private static void append(StringBuilder text, String more) throws IOException {
    if (text.append(more).length() > MAX_CHARS) {
      throw new UnreadableException("a cell of the workbook is longer than 1 MB");
    }
  }

  private int step() throws IOException {
    try {
      charsInEvent = 0;
      int event = xml.next();
      depth += event == XMLStreamConstants.START_ELEMENT ? 1 : 0;
      depth -= event == XMLStreamConstants.END_ELEMENT ? 1 : 0;
      if (depth > MAX_DEPTH) {
        throw new XMLStreamException("nested too deeply");
      }
      return event;
    } catch (XMLStreamException | RuntimeException e) {
      throw damaged(e);
    }
  }

  static IOException damaged(Exception failure) {
    return UnreadableException.explain(
        "workbook",
        failure instanceof XMLStreamException xml && xml.getNestedException() != null
            ? xml.getNestedException()
            : failure);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
