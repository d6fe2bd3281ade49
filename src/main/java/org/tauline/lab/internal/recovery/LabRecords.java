package org.tauline.lab.internal.recovery;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.tauline.archive.ArchiveJson;
import org.tauline.archive.Participant;
import org.tauline.text.Json;

/**
 * What a lab's database holds besides its sessions.
 *
 * @param sessionIds those that there should be copies of
 */
record LabRecords(
    List<Participant> participants,
    Map<String, String> studies,
    List<Long> sessionIds,
    long highestId) {
  static final LabRecords NONE = new LabRecords(List.of(), Map.of(), List.of(), 0);

  static LabRecords parse(String source, String text) {
    JsonNode root = Json.parse(source, text);
    Map<String, String> studies = new TreeMap<>();
    root.path("studies")
        .properties()
        .forEach(study -> studies.put(study.getKey(), study.getValue().asText()));
    return new LabRecords(
        root.path("participants").valueStream().map(ArchiveJson::participant).toList(),
        studies,
        root.path("sessions").valueStream().map(JsonNode::asLong).toList(),
        root.path("highest_session").asLong());
  }

  String text() {
    ObjectNode root = Json.object().put("highest_session", highestId);
    ArrayNode people = root.putArray("participants");
    participants.forEach(person -> people.add(ArchiveJson.of(person)));
    root.set("studies", ArchiveJson.of(studies));
    sessionIds.forEach(root.putArray("sessions")::add);
    return Json.line(root);
  }
}
