package org.tauline.ui.common;

/** The screens, in the order of the side bar. Ctrl+1 opens the first, and so on. */
public enum Place {
  SET_UP("Set up", "fas-clipboard-check"),
  RUN("Run", "fas-heartbeat"),
  REVIEW("Review", "fas-chart-line"),
  IMPORT("Import", "fas-file-import"),
  PROTOCOLS("Protocols", "fas-wave-square"),
  DEVICES("Devices", "fas-plug"),
  CALIBRATION("Calibration", "fas-balance-scale"),
  MODELS("Models", "fas-project-diagram"),
  STUDIES("Studies", "fas-th");

  private final String title;
  private final String icon;

  Place(String title, String icon) {
    this.title = title;
    this.icon = icon;
  }

  String title() {
    return title;
  }

  String icon() {
    return icon;
  }
}
