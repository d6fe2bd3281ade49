package org.tauline.lab.internal.imports;

/** Whose test a file is, and which. An empty text means that it is not known. */
public record Recognised(String code, String visit, String condition) {
  public static final Recognised NOBODY = new Recognised("", "", "");

  public Recognised {
    code = code.strip();
    visit = visit.strip();
    condition = condition.strip();
  }

  /** These, with what they leave open taken from others. */
  Recognised or(Recognised others) {
    return new Recognised(
        code.isEmpty() ? others.code : code,
        visit.isEmpty() ? others.visit : visit,
        condition.isEmpty() ? others.condition : condition);
  }
}
