package org.tauline.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import javafx.geometry.Point2D;
import javafx.scene.image.ImageView;
import org.junit.jupiter.api.Test;
import org.tauline.device.screen.internal.ScreenField;
import org.tauline.device.screen.internal.ScreenSettings;
import org.tauline.device.screen.internal.reader.Region;
import org.tauline.lab.internal.screen.ScreenProfiles;
import org.tauline.testing.Bench;
import org.tauline.testing.CartWindow;
import org.tauline.testing.Slow;
import org.tauline.ui.common.Place;
import org.testfx.robot.Motion;

@Slow
class ScreenWindowTest extends WindowTestBase {
  private void drag(Region box) {
    robot.moveTo(inPicture(box.x(), box.y()), Motion.DIRECT).drag();
    robot.moveTo(inPicture(box.right(), box.bottom()), Motion.DIRECT).drop();
  }

  private Point2D inPicture(int x, int y) {
    ImageView picture = find("#screen-picture", ImageView.class);
    return fromWindow(
        () -> {
          picture.getScene().getRoot().layout();
          double scale = picture.getFitWidth() / picture.getImage().getWidth();
          return picture.localToScreen(x * scale, y * scale);
        });
  }

  @Test
  void boxesAreDrawnReadLiveAndSavedAsAProfile() throws IOException {
    onWindow(
        () -> {
          shell.stage().setX(0);
          shell.stage().setY(0);
          shell.show(Place.DEVICES);
        });
    try (CartWindow cart =
        new CartWindow(folder, "vo2:mL/min,vco2:mL/min", "--at", "1400", "820", "--pixels", "22")) {
      cart.order("show 1480|1,25");
      List<ScreenField> shown =
          ScreenSettings.read(Bench.profile("screen", "fields: " + cart.fields())).fields();

      click("#read-screen");
      shown.forEach(field -> drag(field.region()));
      awaitText("1480 mL/min");
      awaitText("It shows 1,25, which is out of range in mL/min");
      screenshot("screen-boxes");
      cart.order("show 1525|1310");
      awaitText("1525 mL/min");
      fill("#screen-profile-name", "screen");
      click("#dialog-ok");
      awaitText("There is already a profile called screen");
      fill("#screen-profile-name", "our-cart");
      click("#dialog-ok");
      awaitText("The profile our-cart is saved");

      List<ScreenField> saved = new ScreenProfiles(lab).saved().get("our-cart");
      assertThat(saved).extracting(ScreenField::name).containsExactly("vo2", "vco2");
      Region drawn = saved.get(1).region();
      assertThat(shown.get(1).region().grown(4, 4).contains(drawn)).isTrue();
      assertThat(drawn.grown(4, 4).contains(shown.get(1).region())).isTrue();
      screenshot("screen-saved");
    }
  }
}
