"""The values that the generic reader is tested on."""

import array
import collections
import datetime

getters_run = 0


class Order:
    def __init__(self, id):
        self.id = id
        self._lines = [{"name": "tea", "price": 2.5, "order": self}]
        self.hook = main

    @property
    def total(self):
        global getters_run
        getters_run += 1


class Slotted:
    __slots__ = ("x", "unset")


class Tagged(list):
    def __init__(self):
        self.tag = 1
        self.append([2])


class Liar(str):
    def __repr__(self):
        return "'fake'"


def main():
    order = Order(7)
    shared = {"note": "shared"}
    plain = {
        "text": "it's \"quoted\"\n\\ é 😀 \0",
        "len()": "data",
        "numbers": [1, -0.0, 0.1, 1e21, float("nan"), -float("inf"), 2**70],
        "flags": (True, False, None),
        "empty": [{}, []],
        "twice": [shared, shared, {"note": "shared"}],
    }
    slotted = Slotted()
    slotted.x = [1]
    odd = [
        {(1, 2): "tuple key", 3: Order(8)},
        {"only"},
        b"\x00a\xff",
        datetime.date(2001, 9, 9),
        slotted,
        collections.OrderedDict(b=1, a=[2]),
        collections.namedtuple("Point", "x y")(1, 2),
        collections.deque([1]),
        1 + 2j,
    ]
    odd.append(odd)
    long = "0123456789" * 20_000 + "end"
    many = [*range(2500)]
    table = {number: -number for number in range(700)}
    unusual = [Tagged(), OSError(2, "no", "file"), array.array("i", range(20_000))]
    liar = Liar("real")
    type = vars = list = "shadowed"
    for round in (1, 2):
        breakpoint()
        order._lines[0]["price"] += round
    return plain, odd, long, many, table, unusual, liar, type, vars, list


main()
