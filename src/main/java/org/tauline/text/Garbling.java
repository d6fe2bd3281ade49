package org.tauline.text;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Recognises another script that was read as Windows-1252, by what Western words never hold. */
final class Garbling {
  private static final int MAX_WORD_LENGTH = 40;
  private static final String CAPITAL = "À-ÖØ-ÞŒŠŽŸ";
  private static final String SMALL = "ß-öø-ÿœšž";
  private static final String LETTER = CAPITAL + SMALL;

  /** Signs that stand beside digits or spaces, never beside an accented letter. */
  private static final String SIGN = "ƒˆ˜†‡‰‚¢£¤¥¦§¨©¬±¶¸¼½¾÷";

  /** With those that may touch a letter, as in "«Été»" or "kg¯¹". */
  private static final String ANY = LETTER + SIGN + "¡ª«®¯°²³´µ·¹º»¿×€„…‹›‘’“”•–—™\u00AD";

  private static final List<Pattern> SYMPTOMS =
      Stream.of(
              // Greek, Cyrillic, Hebrew, Arabic and Thai become whole words of accented letters.
              "^(?![ÄÖÜäöüßÅÆØåæøàçèéê]{3})[%s]{3}(?![A-Za-z])".formatted(LETTER),
              // Chinese and Korean become letters and signs in any order.
              "[%s][%s]|[%2$s][%1$s]|[%s][%s]".formatted(LETTER, SIGN, SMALL, CAPITAL),
              "(?=.{0,3}[%s])([%s])(?!\\1{2})[%2$s]{4}".formatted(LETTER, ANY),
              "(?=.{0,3}[%s¡ªº¿])([%s])(?!\\1)[%2$s]{3}".formatted(SIGN, ANY),
              // Japanese leads each character with one of a few bytes, and often ends it in ASCII.
              "[ƒ‚ˆ‰\uFFFD].?[ƒ‚ˆ‰\uFFFD]",
              // In kanji that byte shows as a quotation mark, a dash or a rare letter, by turns.
              "(?=.{0,4}[ŠŒŽšœžŸ‰ˆ˜†‡])(?=.{0,4}[‘’“”•–—™‹›])([ŠŒŽšœžŸ‰ˆ˜‘’“”•–—™‹›].){3}",
              // A byte that has no character is a mere stray only among plain ones.
              "\uFFFD[^!-~]|[^!-~]\uFFFD")
          .map(Pattern::compile)
          .toList();

  private Garbling() {}

  static boolean isIn(String text) {
    int end = 0;
    while (end < text.length()) {
      int first = end++;
      if (text.charAt(first) > '\u00A0') {
        while (end < Math.min(text.length(), first + MAX_WORD_LENGTH) && text.charAt(end) > ' ') {
          end++;
        }
        boolean midWord = first > 0 && Character.isLetter(text.charAt(first - 1));
        String word = text.substring(midWord ? first - 1 : first, end);
        if (SYMPTOMS.stream().anyMatch(symptom -> symptom.matcher(word).find())) {
          return true;
        }
      }
    }
    return false;
  }
}
