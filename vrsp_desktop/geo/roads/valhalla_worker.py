"""Passes requests to Valhalla, in a child process. Each is a line: config, action and JSON."""

import json
import sys

# Marks an answer among the lines of Valhalla's own log.
ANSWER = "answer "


def main() -> int:
    from valhalla import Actor, ValhallaError

    actor, actor_config = None, ""
    for line in sys.stdin:
        config, action, request = line.split(" ", 2)
        if config != actor_config:
            actor, actor_config = Actor(config), config
        try:
            answer = getattr(actor, action)(request)
        except ValhallaError as error:
            answer = json.dumps({"error_code": error.code, "error": error.message})
        print(f"\n{ANSWER}{answer}", flush=True)
    return 0
