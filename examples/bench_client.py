#!/usr/bin/env python3
"""A very small plant of one's own for `yard bench --stdio`.

It closes the emergency loop, lists one cut, releases it, and plays the part of the point machines
until the firmware has set the route. Give it the command that starts the firmware:

    python3 examples/bench_client.py dotnet run --project simulator -- bench --stdio
"""

import subprocess
import sys

CYCLE_MS = 10
THROW_MS = 600
EMERGENCY_LOOP_INPUT = 0
SIGNAL_CLEAR_OUTPUT = 8
INPUTS_PER_POINTS = 3
LEFT, RIGHT = 0, 1


class Bench:
    """The protocol: one line in, some lines and a final `ok` or `error` out."""

    def __init__(self, firmware: "subprocess.Popen[str]") -> None:
        assert firmware.stdin and firmware.stdout
        self.to_firmware, self.from_firmware = firmware.stdin, firmware.stdout
        self.time_ms = 0
        fields = (word.split("=") for word in self.ask("map")[0].split()[1:])
        self.wiring = {key: int(value) for key, value in fields}
        self.frame = bytearray(self.wiring["frame_bytes"])

    def ask(self, line: str) -> list[str]:
        print(line, file=self.to_firmware, flush=True)
        reply: list[str] = []
        for answer in map(str.rstrip, self.from_firmware):
            if answer == "ok":
                return reply
            if answer.startswith("error"):
                sys.exit(f"{line}: {answer}")
            reply.append(answer)
        sys.exit("The firmware has gone.")

    def set_input(self, number: int, level: int) -> None:
        self.ask(f"edges {number}/{level}/{self.time_ms}")

    def output(self, number: int) -> bool:
        return bool(self.frame[number // 8] >> number % 8 & 1)

    def step(self) -> None:
        self.time_ms += CYCLE_MS
        for line in self.ask(f"step {self.time_ms}"):
            kind, _, rest = line.partition(" ")
            if kind == "say":
                print(rest)
            elif kind == "out":
                first, digits = rest.split()
                changed = bytes.fromhex(digits)
                self.frame[int(first) : int(first) + len(changed)] = changed


class Points:
    """Opens its contact when driven, and closes the other one after the throw time."""

    def __init__(self, bench: Bench, index: int) -> None:
        self.bench = bench
        self.contacts = bench.wiring["first_points_input"] + INPUTS_PER_POINTS * index
        self.drives = bench.wiring["first_points_output"] + 2 * index
        self.side = LEFT
        self.arrives_ms = 0

    def move(self) -> None:
        other = RIGHT if self.side == LEFT else LEFT
        if self.bench.time_ms == self.arrives_ms:
            self.bench.set_input(self.contacts + self.side, 1)
        elif self.bench.output(self.drives + other):
            self.bench.set_input(self.contacts + self.side, 0)
            self.side = other
            self.arrives_ms = self.bench.time_ms + THROW_MS


def main() -> None:
    command = sys.argv[1:] or ["yard", "bench", "--stdio"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as firmware:
        bench = Bench(firmware)
        bench.set_input(EMERGENCY_LOOP_INPUT, 1)
        all_points = [Points(bench, index) for index in range(bench.wiring["points"])]
        script = {
            1000: ["zone clear", "train begin 1", "cut 1 8 4/14.04/60", "train end"],
            2000: ["release"],
        }
        while bench.time_ms < 5000:
            for line in script.get(bench.time_ms, []):
                bench.ask(f"send {line}")
            for points in all_points:
                points.move()
            bench.step()

        print("The hump signal shows", "clear." if bench.output(SIGNAL_CLEAR_OUTPUT) else "stop.")
        print("The points lie", " ".join("LR"[points.side] for points in all_points))
        bench.ask("bench end")


if __name__ == "__main__":
    main()
