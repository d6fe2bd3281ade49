package org.tauline.lab.internal.corrections;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.tauline.archive.Document;
import org.tauline.archive.Participant;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.internal.history.Change;
import org.tauline.archive.internal.history.History;
import org.tauline.lab.Lab;

/**
 * The one way to record changes in a stored session's history, signed with the lab's operator and
 * the present time.
 *
 * <pre>{@code
 * Changes changes = new Changes(lab).add("lactate at 3:00", "1.2", "2.1");
 * lab.store().attach(id, streams, events, changes.with(documents));
 * }</pre>
 *
 * <p>Every method of the store that takes documents adds these to the history, in the transaction
 * that makes the change.
 */
public final class Changes {
  /** Goes before the key of an analysis setting. */
  public static final String SETTING = "setting ";

  /** What a history calls a file that was attached or detached. */
  public static final String FILE = "file";

  private final Lab lab;
  private final Instant at;
  private final List<Change> changes = new ArrayList<>();

  public Changes(Lab lab) {
    this.lab = lab;
    this.at = lab.now().truncatedTo(ChronoUnit.SECONDS);
  }

  /** An empty text stands for no value. A value that stays the same is not recorded. */
  public Changes add(String what, String before, String after) {
    if (!before.equals(after)) {
      changes.add(new Change(at, lab.operator(), what, before, after));
    }
    return this;
  }

  /** One change for each key whose value differs. */
  public Changes addEach(String prefix, Map<String, String> before, Map<String, String> after) {
    Set<String> keys = new TreeSet<>(before.keySet());
    keys.addAll(after.keySet());
    keys.forEach(
        key -> add(prefix + key, before.getOrDefault(key, ""), after.getOrDefault(key, "")));
    return this;
  }

  /** One change for each of a participant's details that differs. */
  public Changes addDetails(Participant before, Participant after) {
    return addEach("", Details.inWords(before), Details.inWords(after));
  }

  public boolean isEmpty() {
    return changes.isEmpty();
  }

  /** These documents and the changes, to be stored together. */
  public List<Document> with(List<Document> documents) {
    List<Document> all = new ArrayList<>(documents);
    if (!isEmpty()) {
      all.add(new History(changes).document());
    }
    return all;
  }

  /** Stores a session's new heading together with the changes. */
  public void store(SessionInfo heading) {
    lab.store().revise(heading, Map.of(), event -> event, List.of(), with(List.of()));
  }
}
