package org.tauline.ui.review;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.SessionSummary;
import org.tauline.archive.internal.study.Labels;
import org.tauline.lab.Dates;
import org.tauline.lab.Lab;
import org.tauline.lab.Sessions;
import org.tauline.text.Keys;
import org.tauline.ui.common.Banners;
import org.tauline.ui.common.Work;

/** The lab's sessions, newest first, narrowed by words. */
final class SessionSearch {

  private record Entry(SessionSummary session, String words) {}

  final StringProperty query = new SimpleStringProperty("");
  final ObservableList<SessionSummary> found = FXCollections.observableArrayList();

  /** Whether the list is being read, so that an empty one does not mean that nothing matches. */
  final BooleanProperty loading = new SimpleBooleanProperty(true);

  /** Why the list could not be read; empty if it could. */
  final StringProperty failure = new SimpleStringProperty("");

  private final Lab lab;
  private final Work.Lane lane;
  private List<Entry> all = List.of();

  SessionSearch(Lab lab, Work work) {
    this.lab = lab;
    lane = work.lane("Listing the sessions");
    query.subscribe(this::narrow);
  }

  void reload(Runnable then) {
    loading.set(true);
    failure.set("");
    lane.run(
        () ->
            new Sessions(lab)
                .list().stream()
                    .sorted(Comparator.comparingLong(session -> -session.info().id()))
                    .map(session -> new Entry(session, words(session.info())))
                    .toList(),
        entries -> {
          all = entries;
          narrow();
          loading.set(false);
          then.run();
        },
        cause -> {
          failure.set(Banners.explain(cause));
          loading.set(false);
        });
  }

  List<SessionSummary> all() {
    return all.stream().map(Entry::session).toList();
  }

  static String date(SessionInfo info) {
    return Dates.start(info).orElse("no date");
  }

  /** Every word must occur; "#12" is that session alone. */
  private void narrow() {
    List<String> wanted =
        Pattern.compile("\\s+")
            .splitAsStream(query.get().toLowerCase(Locale.ROOT))
            .map(word -> word.matches("#\\d+") ? word + " " : word)
            .toList();
    found.setAll(
        all.stream()
            .filter(entry -> wanted.stream().allMatch(entry.words()::contains))
            .map(Entry::session)
            .toList());
  }

  private static String words(SessionInfo info) {
    return String.join(
            " ",
            "#" + info.id(),
            info.participant().code(),
            info.protocolName(),
            Labels.of(info).text(),
            Labels.exclusion(info).isPresent() ? "excluded" : "",
            date(info),
            Keys.of(info.status()),
            info.simulated() ? "simulated" : "",
            info.metadata().getOrDefault("operator", ""))
        .toLowerCase(Locale.ROOT);
  }
}
