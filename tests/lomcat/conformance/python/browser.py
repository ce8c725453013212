"""Walks through the pages of the samples in Chromium, on a phone's screen, and prints what it meets."""

import json
import shutil
import sys

from playwright.sync_api import Page, sync_playwright


def report(page: Page) -> None:
    assert page.evaluate("document.documentElement.scrollWidth") <= 360, f"{page.url} is too wide"
    print(page.get_by_role("heading", level=1).inner_text())


with sync_playwright() as playwright:
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
    page = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=quiet).new_page(viewport={"width": 360, "height": 700})
    page.goto(sys.argv[1])
    report(page)
    page.get_by_role("link", name="Key Stage 2").click()
    report(page)
    page.get_by_role("searchbox", name="Words to search for").fill("roman age:9")
    page.get_by_role("button", name="Search").click()
    report(page)
    page.get_by_role("link", name="Reading Roman coins").click()
    report(page)
    print(json.loads(page.locator("script[type='application/ld+json']").text_content())["@type"])
    with page.expect_download() as download:
        page.get_by_role("link", name="IEEE LOM").click()
    print(download.value.suggested_filename)
