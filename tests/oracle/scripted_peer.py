"""A peer that knows the lengths of edges, and misbehaves as the JSON in its first argument says.

`act` is what it does in place of a right answer: always, or only for a mesh with the cells `on`. `reply` is
a line to send, `hello` its greeting, and `log` a file for what it is sent.
"""

import json
import math
import os
import sys
import time

script = json.loads(sys.argv[1])
ACTS = {
    "exit": lambda: sys.exit("Error: out of luck"),
    "abort": lambda: os.kill(os.getpid(), 9),
    "hang": lambda: time.sleep(60),
    "chatter": lambda: print("x" * 1_000_000, file=sys.stderr),
    "flood": lambda: print("x" * (1 << 25), end="", flush=True),
    "binary": lambda: os.write(1, b"\xff\xfe\x00\x1b[2J\n"),
}

for line in sys.stdin:
    if "log" in script:
        with open(script["log"], "a", encoding="utf-8") as log:
            log.write(line)
    request = json.loads(line)
    if request["operator"] == "hello":
        if script.get("hello") in list(ACTS):
            ACTS[script["hello"]]()
        print(json.dumps(script.get("hello", {"name": "scripted"})), flush=True)
        continue
    points, cells = request["mesh"].get("points"), request["mesh"]["cells"]
    chosen = script.get("on", cells) == cells
    if chosen and "act" in script:
        ACTS[script["act"]]()
    if chosen and "reply" in script:
        print(script["reply"], flush=True)
    elif request["operator"] == "volume" and request["inputs"]["degree"] == 1 == len(cells[0]) - 1 and points:
        factor = script.get("factor", 1) if chosen else 1
        rows = [[[u, v], factor * math.dist(points[u], points[v])] for u, v in cells]
        print(json.dumps({"id": request["id"], "values": rows}), flush=True)
    else:
        print(json.dumps({"unsupported": "only lengths"}), flush=True)
