package dev.portrait.cli.command;

import dev.portrait.ingest.value.Ids;
import picocli.CommandLine.ITypeConverter;

/** Reads an id on the command line as the readers of files do, so that 17850.0 is 17850. */
final class TypedId implements ITypeConverter<String> {
  @Override
  public String convert(String typed) {
    return Ids.ofText(typed);
  }
}
