"""Opens a published search page with each of some queries, and prints the ids that it lists."""

import shutil
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]

with sync_playwright() as playwright:
    page = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET).new_page()
    for query in sys.argv[2:]:
        page.goto(f"{Path(sys.argv[1]).as_uri()}?{query}")
        page.wait_for_selector(".found")
        assert page.locator("main img").count() == 0, query

        links = page.locator(".cards a").evaluate_all("links => links.map(link => link.href)")
        print(" ".join(link.split("/")[-2] for link in links))
