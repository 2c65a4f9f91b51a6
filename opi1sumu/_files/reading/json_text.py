"""The former name of `common.json_text`."""

from opi1sumu._files.reading.common.json_text import looks_like_json as looks_like_json
