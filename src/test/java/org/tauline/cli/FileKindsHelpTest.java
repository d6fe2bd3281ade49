package org.tauline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.tauline.files.read.internal.format.Formats;

class FileKindsHelpTest {
  @Test
  void helpListsEveryKindOfFile() {
    assertThat(InspectCommand.KINDS).endsWith(": " + Formats.names() + ".");
  }
}
