"""Prints how many records pymarc reads from a file, and fails at any warning."""

import logging
import sys
import warnings

import pymarc


class Failing(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        raise AssertionError(record.getMessage())


logging.getLogger("pymarc").addHandler(Failing())
warnings.simplefilter("error")

with open(sys.argv[1], "rb") as file:
    reader = pymarc.MARCReader(file)
    count = 0
    for record in reader:
        assert record is not None, reader.current_exception
        assert record.title, record
        count += 1
print(count)
