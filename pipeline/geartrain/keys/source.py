"""Where each value stands in the spec file, so that any later step can point at a line."""

from collections.abc import Iterable, Mapping

from geartrain.errors import Problem, Refusal
from geartrain.frozen import frozen

INPUT = "input"
_OTHER_SIZES = ("normal_module", "diametral_pitch", "circular_pitch", "center_distance")  # that stand in for `module`


@frozen
class Node:
    """A YAML value. Scalars stay text: what `010` or `no` means is the key's business, not YAML's."""

    value: "str | list[Node] | dict[str, Node]"
    line: int = 1
    column: int = 1
    label: str = ""  # as in stages[0].arbor.bore

    @property
    def entries(self) -> "dict[str, Node]":
        return self.value if isinstance(self.value, dict) else {}

    @property
    def is_default(self) -> bool:
        return self.label.startswith("defaults.")

    def plain(self) -> object:
        if isinstance(self.value, dict):
            return {key: node.plain() for key, node in self.value.items()}
        if isinstance(self.value, list):
            return [node.plain() for node in self.value]
        return self.value

    def nearest(self, path: Iterable[str | int]) -> "Node":
        """The node at `path`, or the last one on the way there."""
        node = self
        for step in path:
            if isinstance(node.value, dict) and step in node.value:
                node = node.value[str(step)]
            elif isinstance(node.value, list) and isinstance(step, int) and step < len(node.value):
                node = node.value[step]
            else:
                break
        return node

    def has(self, path: Iterable[str]) -> bool:
        first, *rest = path
        return first in self.entries and (not rest or self.entries[first].has(rest))

    def problem(self, file: str, cause: str, mend: str) -> Problem:
        return Problem(file, self.line, self.column, self.label, cause, mend)


@frozen
class Source:
    file: str
    root: Node
    owners: Mapping[str, Node]  # each part's stage or loose gear, with the defaults merged in
    drives: Mapping[str, str]  # for each arbor, a stage that it drives

    def find(self, owner: str, key: str) -> Node:
        """The node of a dotted key of the stage or arbor `owner`; failing that, of the top level."""
        path = key.split(".")
        own = owner in self.owners and path[0] in self.owners[owner].entries
        if (
            path[0] in ("printer", "load", "material", "frame", "layout", "fits_in", "edits")
            and path[0] in self.root.entries
            and not own
        ):
            return self.root.nearest(path)
        if key == "helix_angle" and key not in self.owners.get(owner, self.root).entries:
            owner = self.drives.get(owner, owner)  # the gear that is meant is that stage's driver
        if owner in self.owners:
            node = self.owners[owner]
            size = next((name for name in _OTHER_SIZES if name in node.entries), "module")
            return node.nearest([size] if key == "module" and key not in node.entries else path)
        if owner == INPUT:
            return self._of_input(path)
        return self.root.nearest([owner, *path[1:]] if path[0] == "arbor" else path)

    def _of_input(self, path: list[str]) -> Node:
        """The input's own line, or the key under it. A spec that has no such line stands for it by its first stage."""
        if INPUT in self.root.entries:
            return self.root.nearest([INPUT, *path[1:]] if path[0] in ("arbor", INPUT) else [INPUT])
        return self.root.nearest(["stages", 0])

    def refuse(self, owner: str, refusal: Refusal) -> Problem:
        return self.find(owner, refusal.key).problem(self.file, f"in {owner}, {refusal.cause}", str(refusal.mend))
