"""Serves the made-up records of a JSON file with pyoai, on a loopback port that it prints.

Each record is [number, title, datestamp]. One with no title is deleted.
"""

import json
import sys
import types
from datetime import datetime
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qs, parse_qsl, urlparse

# pyoai looks for parse_qs where Python no longer has it.
sys.modules["cgi"] = types.SimpleNamespace(parse_qs=parse_qs)

from oaipmh import common, error, metadata, server  # noqa: E402


class Records:
    def identify(self) -> common.Identify:
        start, seconds = datetime(2000, 1, 1), "YYYY-MM-DDThh:mm:ssZ"
        return common.Identify("Made up", "http://127.0.0.1/", "2.0", ["a@b.example"], start, "persistent", seconds, [], False)

    def listMetadataFormats(self, identifier: str | None = None) -> list[tuple[str, str, str]]:
        return [("oai_dc", "http://www.openarchives.org/OAI/2.0/oai_dc.xsd", server.NS_OAIDC)]

    def listRecords(self, metadataPrefix: str, from_: datetime | None = None, **_: object) -> list[tuple]:
        with open(sys.argv[1]) as file:
            rows = [(number, title, datetime.fromisoformat(stamp)) for number, title, stamp in json.load(file)]
        rows = [row for row in rows if from_ is None or row[2] >= from_]
        if not rows:
            raise error.NoRecordsMatchError("None.")
        return [
            (common.Header(None, f"oai:b.example:{number}", stamp, [], not title), common.Metadata(None, {"title": [title]}), None)
            for number, title, stamp in rows
        ]


class Handler(BaseHTTPRequestHandler):
    def do_GET(self) -> None:
        body = provider.handleRequest(dict(parse_qsl(urlparse(self.path).query)))
        self.send_response(200)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)


registry = metadata.MetadataRegistry()
registry.registerWriter("oai_dc", server.oai_dc_writer)
provider = server.Server(Records(), registry, resumption_batch_size=10)
httpd = HTTPServer(("127.0.0.1", 0), Handler)
print(httpd.server_port, flush=True)
httpd.serve_forever()
