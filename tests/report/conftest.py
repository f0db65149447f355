import shutil

import pytest


@pytest.fixture(scope="module")
def browser():
    playwright = pytest.importorskip("playwright.sync_api", reason="needs playwright")
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        pytest.skip("needs Chromium on the PATH: apt-get install chromium")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=chromium)


@pytest.fixture
def show(browser, tmp_path):
    """Opens a page from a file. The test fails if it logs an error or asks for anything else."""
    tab = browser.new_page()
    tab.set_default_timeout(
        180_000
    )  # Only a guard against a hang: a busy machine must not fail it.
    path, trouble = tmp_path / "page.html", []
    tab.on("console", lambda message: trouble.append(message.text))
    tab.on("pageerror", lambda error: trouble.append(error))
    tab.on(
        "request",
        lambda request: request.url.startswith(("file:", "blob:")) or trouble.append(request),
    )

    def show(page, width=1280, ready=".panel"):
        path.write_text(page, encoding="utf-8")
        tab.set_viewport_size({"width": width, "height": 800})
        tab.goto(path.as_uri())
        tab.wait_for_selector(ready)
        return tab

    yield show
    tab.close()
    assert trouble == []
