import os
import shutil

import pytest

BROWSERS = "chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"
PATIENCE_MS = 20_000


def cannot_run(reason):
    if os.environ.get("FIXGW_NEED_BROWSER"):
        pytest.fail(f"the console's browser tests must run here, but {reason}")
    pytest.skip(f"the console's browser tests did not run: {reason}")


@pytest.fixture(scope="module")
def playwright_api():
    try:
        from playwright import sync_api
    except ImportError:
        cannot_run("playwright is not installed")
    return sync_api


@pytest.fixture(scope="module")
def browser(playwright_api):
    """Not for the session: while Playwright runs, no other test in its thread can use asyncio."""
    program = next(filter(None, map(shutil.which, BROWSERS)), None)
    if program is None:
        cannot_run("there is no chromium or chrome on the PATH")
    with playwright_api.sync_playwright() as playwright:
        try:
            browser = playwright.chromium.launch(executable_path=program, args=["--disable-gpu"])
        except playwright_api.Error as error:
            cannot_run(f"{program} does not start: {error.message.splitlines()[0]}")
        yield browser
        browser.close()


@pytest.fixture
def expect(playwright_api):
    playwright_api.expect.set_options(timeout=PATIENCE_MS)
    return playwright_api.expect


@pytest.fixture
def page(browser):
    """A blank tab. A script's error, or anything that the page's policy blocks, fails the test."""
    page = browser.new_page(viewport={"width": 1440, "height": 900})
    page.set_default_timeout(PATIENCE_MS)
    faults = []
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("console", lambda line: "Security Policy" in line.text and faults.append(line.text))
    yield page
    page.close()
    assert faults == []
