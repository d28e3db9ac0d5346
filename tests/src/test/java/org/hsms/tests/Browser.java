package org.hsms.tests;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;

/** One person's headless Chromium. Each step waits until it can be taken. */
public final class Browser implements AutoCloseable {
    private final ChromeDriver driver;

    public Browser() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Programs.find("chromium").orElseThrow().toFile())
                .addArguments(
                        "--headless=new",
                        "--no-sandbox",
                        "--use-angle=swiftshader",
                        "--enable-unsafe-swiftshader",
                        "--window-size=1360,960",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        options.setCapability("goog:loggingPrefs", Map.of("browser", "SEVERE"));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(
                                Programs.find("chromedriver").orElseThrow().toFile())
                        .build(),
                options);
    }

    static boolean isInstalled() {
        return Programs.find("chromium").isPresent()
                && Programs.find("chromedriver").isPresent();
    }

    public void open(String url) {
        driver.get("about:blank");
        driver.get(url);
    }

    private static void eventually(String what, Runnable step) {
        await(what)
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(50))
                .atMost(Duration.ofSeconds(60))
                .ignoreExceptionsInstanceOf(WebDriverException.class)
                .untilAsserted(step::run);
    }

    /** In the open dialog, if there is one. */
    public void press(String text) {
        eventually(text, () -> {
            WebElement button =
                    driver.findElement(By.xpath("(//dialog | //body[not(dialog)])//button[normalize-space(text())='"
                            + text + "' or *[normalize-space()='" + text + "']]"));
            assertTrue(button.isEnabled());
            button.click();
        });
    }

    private WebElement field(String label) {
        return driver.findElement(By.xpath("//*[@aria-label='" + label + "'] | //label[span='" + label + "']/input"));
    }

    public void type(String label, String text) {
        eventually(label, () -> field(label).sendKeys(Keys.chord(Keys.CONTROL, "a"), text));
    }

    public void choose(String label, String value) {
        eventually(
                label,
                () -> field(label)
                        .findElement(By.cssSelector("option[value='" + value + "']"))
                        .click());
    }

    public void keys(String selector, CharSequence... keys) {
        eventually(selector, () -> driver.findElement(By.cssSelector(selector)).sendKeys(keys));
    }

    public String value(String label) {
        eventually(label, () -> assertNotEquals("", field(label).getDomProperty("value")));
        return field(label).getDomProperty("value");
    }

    /** So many pixels from the middle of the view. */
    public void click(int right, int down) {
        new Actions(driver)
                .moveToElement(driver.findElement(By.cssSelector(".stage canvas")), right, down)
                .click()
                .perform();
    }

    /** Rests the pointer there, and waits until the view lights up a part that fits the pattern. */
    public void hover(int right, int down, String part) {
        WebElement canvas = driver.findElement(By.cssSelector(".stage canvas"));
        new Actions(driver).moveToElement(canvas, right, down).perform();
        eventually(
                part,
                () -> assertLinesMatch(List.of(part), List.of(String.valueOf(canvas.getDomAttribute("data-hover")))));
    }

    public void drag(int right, int down, int byRight, int byDown) {
        new Actions(driver)
                .moveToElement(driver.findElement(By.cssSelector(".stage canvas")), right, down)
                .clickAndHold()
                .moveByOffset(byRight, byDown)
                .release()
                .perform();
    }

    public void sees(String selector, String text) {
        eventually(text, () -> {
            String shown = driver.findElement(By.cssSelector(selector)).getText();
            assertTrue(shown.contains(text), shown);
        });
    }

    public void draws(int revision) {
        eventually(
                "revision " + revision,
                () -> driver.findElement(By.cssSelector("canvas[data-revision='" + revision + "']")));
    }

    public Object script(String code) {
        return driver.executeScript(code);
    }

    /** A server that is down is no fault of the page. */
    public List<String> errors() {
        return driver.manage().logs().get("browser").getAll().stream()
                .map(LogEntry::getMessage)
                .filter(message -> !message.contains("WebSocket connection") && !message.contains("status of 4"))
                .toList();
    }

    public byte[] screenshot() {
        return driver.getScreenshotAs(OutputType.BYTES);
    }

    @Override
    public void close() {
        driver.quit();
    }
}
