package org.tauline.ui;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.Scene;
import javafx.scene.control.Labeled;
import javafx.scene.control.TextInputControl;
import javafx.scene.image.Image;
import javafx.stage.Stage;
import javafx.stage.Window;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.tauline.lab.Lab;
import org.tauline.ui.common.Look;
import org.tauline.ui.common.Preferences;
import org.tauline.ui.common.Shell;
import org.testfx.api.FxRobot;
import org.testfx.api.FxToolkit;
import org.testfx.robot.Motion;
import org.testfx.util.WaitForAsyncUtils;

/**
 * The real window on an empty lab, at 1366 x 768, driven by a real pointer and keyboard. With
 * TAULINE_SCREENSHOTS set to a folder, {@link #screenshot} saves pictures there.
 */
public abstract class WindowTestBase {
  private static final long PATIENCE_S = 40;

  @TempDir protected Path folder;
  protected Lab lab;
  protected Shell shell;
  protected FxRobot robot;

  @BeforeAll
  static void startToolkit() throws Exception {
    VirtualDisplay.require();
    System.setProperty("prism.order", "sw");
    // Drawing in software at 60 frames a second would take most of these tests' time.
    System.setProperty("javafx.animation.pulse", "20");
    System.setProperty("testfx.robot", "glass");
    // The pointer takes a few steps, not one for each pixel.
    System.setProperty("testfx.robot.move_max_count", "4");
    FxToolkit.registerPrimaryStage();
    javafx.application.Platform.setImplicitExit(false);
  }

  /** Fills the lab before the window opens. */
  protected void prepareLab() throws Exception {}

  @BeforeEach
  void openWindow() throws Exception {
    lab = new Lab(folder.resolve("lab"));
    prepareLab();
    robot = new FxRobot();
    onWindow(
        () -> {
          Stage stage = new Stage();
          shell = new MainWindow(lab, new Preferences(lab.home()), stage).shell();
          stage.setWidth(1366);
          stage.setHeight(768);
          stage.show();
          stage.requestFocus();
        });
    robot.targetWindow(shell.stage());
    awaitIdle();
  }

  @AfterEach
  void closeWindow() throws Throwable {
    shell
        .stopBar()
        .hazard()
        .ifPresent(
            running -> {
              running.stop("The test is over");
              running.awaitEnd();
            });
    awaitIdle();
    onWindow(shell::close);
    lab.close();
    WaitForAsyncUtils.checkException();
  }

  protected static void onWindow(Runnable action) {
    WaitForAsyncUtils.waitFor(WaitForAsyncUtils.asyncFx(action));
  }

  protected static <T> T fromWindow(Callable<T> question) {
    return WaitForAsyncUtils.waitFor(WaitForAsyncUtils.asyncFx(question));
  }

  /** The condition is tested on the window's thread. */
  protected void await(String what, BooleanSupplier condition) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_S);
    while (!fromWindow(condition::getAsBoolean)) {
      if (System.nanoTime() > deadline) {
        throw new AssertionError(
            "Waited in vain for " + what + ". The window says:\n" + fromWindow(this::shownText));
      }
      LockSupport.parkNanos(20_000_000);
    }
  }

  protected void awaitIdle() {
    await("background work to end", shell.work()::isIdle);
  }

  protected void awaitText(String part) {
    await("the text '" + part + "'", () -> shownText().contains(part));
  }

  /**
   * Waits until a node is shown and enabled. The query is "#id", ".class" or a label's whole text.
   */
  protected <T extends Node> T find(String query, Class<T> type) {
    await(query, () -> usable(query, type).isPresent());
    return fromWindow(() -> usable(query, type).orElseThrow());
  }

  protected void click(String query) {
    AtomicReference<Optional<Point2D>> centre = new AtomicReference<>();
    await(query, () -> centre.updateAndGet(before -> centreOf(query)).isPresent());
    robot.clickOn(centre.get().orElseThrow(), Motion.DIRECT);
  }

  /** A layout can replace a list's cells, so the node is looked up again after it. */
  private Optional<Point2D> centreOf(String query) {
    return usable(query, Node.class)
        .flatMap(
            node -> {
              Parent root = node.getScene().getRoot();
              root.applyCss();
              root.layout();
              return usable(query, Node.class);
            })
        .map(node -> node.localToScreen(node.getLayoutBounds()))
        .map(bounds -> new Point2D(bounds.getCenterX(), bounds.getCenterY()));
  }

  /** Replaces a text box's contents at once, as pasting does. */
  protected void fill(String query, String text) {
    TextInputControl box = find(query, TextInputControl.class);
    onWindow(() -> box.setText(text));
  }

  /** Answers an open {@code FilePicker}. */
  protected void chooseFile(Path file) {
    fill("#file-name", file.toString());
    click("#dialog-ok");
  }

  /** All the labels that are shown. For the window's thread. */
  protected String shownText() {
    return robot
        .lookup((Node node) -> node instanceof Labeled && isShown(node))
        .queryAllAs(Labeled.class)
        .stream()
        .map(Labeled::getText)
        .collect(Collectors.joining("\n"));
  }

  /** Saves the window at both sizes, light and dark, if pictures were asked for. */
  protected void screenshot(String name) throws IOException {
    screenshot(name, shell.stage());
  }

  protected void screenshot(String name, Window window) throws IOException {
    String target = System.getenv("TAULINE_SCREENSHOTS");
    if (target == null) {
      return;
    }
    Files.createDirectories(Path.of(target));
    for (int width : new int[] {1920, 1366}) {
      for (boolean dark : new boolean[] {true, false}) {
        onWindow(
            () -> {
              Look.useTheme(dark);
              window.setWidth(width);
              window.setHeight(width == 1920 ? 1080 : 768);
            });
        await("the new size", () -> window.getScene().getWidth() == width);
        WaitForAsyncUtils.sleep(500, TimeUnit.MILLISECONDS);
        save(
            window.getScene(),
            Path.of(target, name + "-" + width + (dark ? "-dark" : "-light") + ".png"));
      }
    }
  }

  private static void save(Scene scene, Path file) throws IOException {
    Image image = fromWindow(() -> scene.snapshot(null));
    int width = (int) image.getWidth();
    int height = (int) image.getHeight();
    int[] pixels = new int[width * height];
    image
        .getPixelReader()
        .getPixels(
            0,
            0,
            width,
            height,
            javafx.scene.image.PixelFormat.getIntArgbInstance(),
            pixels,
            0,
            width);
    BufferedImage picture = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    picture.setRGB(0, 0, width, height, pixels, 0, width);
    ImageIO.write(picture, "png", file.toFile());
  }

  /** The last match, which is the one in the topmost dialog. */
  private <T extends Node> Optional<T> usable(String query, Class<T> type) {
    return robot.lookup(query).queryAll().stream()
        .filter(type::isInstance)
        .map(type::cast)
        .filter(node -> isShown(node) && !node.isDisabled())
        .reduce((first, second) -> second);
  }

  private static boolean isShown(Node node) {
    return Stream.iterate(node, Objects::nonNull, Node::getParent).allMatch(Node::isVisible);
  }
}
