"""Walks through the pages of the samples in Chromium, and prints what it meets.

The arguments are the folder of axe-core, the address of `serve`, and a folder that has the
published site in `learn/`.
"""

import json
import shutil
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from playwright.sync_api import Browser, Page, Route, expect, sync_playwright

PHONE = 360
DESKTOP = 1280
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
AXE = (Path(sys.argv[1]) / "axe.min.js").read_text(encoding="utf-8")


def report(page: Page, width: int) -> None:
    """Checks that a page fits its window and is accessible, and prints its heading."""
    page.wait_for_load_state()
    heading = page.get_by_role("heading", level=1)
    expect(heading).not_to_have_text("Search")
    assert page.evaluate("document.documentElement.scrollWidth") <= width, f"{page.url} is too wide"

    page.evaluate(AXE)
    findings = page.evaluate("axe.run({preload: false})")["violations"]
    assert not findings, f"{page.url}: {json.dumps(findings, indent=1)}"
    print(heading.inner_text())


def visit(browser: Browser, root: str, front: str, width: int) -> None:
    page = browser.new_page(viewport={"width": width, "height": 700})
    faults: list[str] = []

    def keep_within_site(route: Route) -> None:
        if route.request.url.startswith(root):
            route.continue_()
        else:
            faults.append(route.request.url)
            route.abort()

    page.route("**/*", keep_within_site)
    page.on("pageerror", lambda error: faults.append(str(error)))

    page.goto(root + front)
    report(page, width)
    page.get_by_role("link", name="Key Stage 2").click()
    report(page, width)
    page.get_by_role("searchbox", name="Words to search for").fill("mosiac coins kitchens")
    page.get_by_role("button", name="Search").click()
    page.wait_for_url("**q=mosiac*")
    report(page, width)

    if width == PHONE:
        page.get_by_text("Filters").click()
    page.get_by_role("link", name="Exercise").click()
    page.wait_for_url("**type=exercise")
    page.reload()
    report(page, width)

    page.get_by_role("link", name="Reading Roman coins").click()
    page.get_by_text("Catalogue details").click()
    report(page, width)
    print(json.loads(page.locator("script[type='application/ld+json']").text_content())["@type"])

    # A browser shows a file from its own disk, rather than downloading it.
    if not root.startswith("file:"):
        with page.expect_download() as download:
            page.get_by_role("link", name="IEEE LOM").first.click()
        assert download.value.suggested_filename == "13.xml"
    assert not faults, faults


def main() -> None:
    folder = Path(sys.argv[3])
    server = ThreadingHTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=folder))
    threading.Thread(target=server.serve_forever, daemon=True).start()

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
        visit(browser, f"{sys.argv[2]}/", "", PHONE)
        visit(browser, f"http://127.0.0.1:{server.server_port}/learn/", "", DESKTOP)
        visit(browser, f"{folder.as_uri()}/learn/", "index.html", PHONE)


main()
