package org.tauline.store;

/** The database and the views of it that the store's parts share. */
final class Tables {
  final Database database;
  final SessionRows sessions;
  final StreamRows streams;
  final DocumentRows documents;
  final StudyRows studies;

  Tables(DatabaseFile file) {
    database = new Database(file);
    sessions = new SessionRows(database);
    streams = new StreamRows(database);
    documents = new DocumentRows(database);
    studies = new StudyRows(database);
  }
}
