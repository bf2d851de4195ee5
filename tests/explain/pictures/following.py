"""This module reads a drawn graph as a reader does: it follows each line, and never goes left."""

from rich.cells import cell_len

from sattui.explain.markup import plain
from sattui.tui.rendering.display_settings import DisplaySettings
from sattui.tui.rendering.painter import Painter

UP, DOWN, LEFT, RIGHT = (0, -1), (0, 1), (-1, 0), (1, 0)
ARMS = {
    "─": {LEFT, RIGHT}, "│": {UP, DOWN}, "╭": {DOWN, RIGHT}, "╮": {DOWN, LEFT},
    "╰": {UP, RIGHT}, "╯": {UP, LEFT}, "├": {UP, DOWN, RIGHT}, "┤": {UP, DOWN, LEFT},
    "┬": {LEFT, RIGHT, DOWN}, "┴": {LEFT, RIGHT, UP}, "●": {UP, DOWN, LEFT, RIGHT},
    "-": {LEFT, RIGHT}, "|": {UP, DOWN}, "*": {UP, DOWN, LEFT, RIGHT},
}  # fmt: skip
# In ASCII, these glyphs have an arm towards each neighbour that could be a part of their line.
ASCII_ARMS = {"+": {UP, DOWN, LEFT, RIGHT}, ".": {DOWN, LEFT, RIGHT}, "'": {UP, LEFT, RIGHT}}
PAINTERS = {name: Painter(DisplaySettings(glyphs=name)) for name in ("full", "ascii")}


class Reader:
    """The reader is told where the labels are. It finds everything else in the painted cells."""

    def __init__(self, rows, areas, glyphs="full"):
        self.glyphs = glyphs
        self.cells = {}
        for y, row in enumerate(rows):
            x = 0
            for char in PAINTERS[glyphs].strip(row, cell_len(plain(row))).text:
                self.cells[x, y] = char
                x += cell_len(char)
        self.areas = dict(areas)
        self.name_at = {(area.x, area.y): name for name, area in self.areas.items()}
        self.visited = set()
        self.arrows = {}  # Each node maps to the label of the arrow that ends at it.
        self.edges = set()
        self.merged = 0  # So many edges enter a merge with an arrowhead.
        self.cut_edges = []  # An edge is listed once for each time that it crosses the cut.
        for name, area in self.areas.items():
            self._follow_from(name, area)

    def at(self, x, y):
        return self.cells.get((x, y), " ")

    def arms(self, x, y):
        if self.at(x, y) in ARMS:
            return ARMS[self.at(x, y)]
        joins = {LEFT: "->", RIGHT: "->", UP: "|+*.", DOWN: "|+*'"}
        possible = ASCII_ARMS[self.at(x, y)]
        return {(dx, dy) for dx, dy in possible if self.at(x + dx, y + dy) in joins[dx, dy]}

    def _follow_from(self, source, area):
        x, y = area.x + area.width, area.y
        if self.at(x, y) == " ":
            x += 1
        waiting = [(x, y, RIGHT, 0)] if self.at(x, y) in "─-" else []
        while waiting:
            x, y, (dx, dy), cuts = waiting.pop()
            char = self.at(x, y)
            if char in "▶>" and self.at(x + 1, y) != " ":
                # An arrowhead leads into a merge. The line goes on along all the merge's arms.
                self.visited.add((x + 1, y))
                self.merged += 1
                onwards = self.arms(x + 1, y) - {LEFT}
                waiting += [(x + 1 + arm[0], y + arm[1], arm, cuts) for arm in onwards]
                continue
            if char not in ARMS and char not in "+.'┆:":
                assert (dx, dy) == RIGHT, f"a line ends at {x}, {y}"
                edge = source, self._read_arrow(x, y)
                assert edge not in self.edges, f"{edge} is drawn twice"
                self.edges.add(edge)
                self.cut_edges += [edge] * cuts
                continue
            self.visited.add((x, y))
            if char in "│|┆:" and (dx, dy) == RIGHT:
                assert self.at(x + 1, y) in "─-▶>", f"a line ends at the crossing at {x}, {y}"
                waiting.append((x + 1, y, RIGHT, cuts + (char in "┆:")))
                continue
            arms = self.arms(x, y)
            assert (-dx, -dy) in arms, f"a line is broken at {x}, {y}"
            for arm in arms - {LEFT, (-dx, -dy)}:
                waiting.append((x + arm[0], y + arm[1], arm, cuts))

    def _read_arrow(self, x, y):
        """Read from the arrow's label up to its head, and return the node after the head."""
        label = ""
        while self.at(x, y) not in "▶>":
            assert self.at(x, y) != " ", f"a line has no arrowhead at {x}, {y}"
            self.visited.add((x, y))
            label += self.at(x, y)
            x += cell_len(self.at(x, y))
        target = self.name_at[x + 2, y]
        self.arrows[target] = label.rstrip("─-")
        return target

    def stray_cells(self):
        """Return the cells of lines that no edge runs through. A lone arrow's tail is no line."""
        return [
            (x, y)
            for (x, y), char in self.cells.items()
            if (char in ARMS or (char in ASCII_ARMS and self.glyphs == "ascii"))
            and (x, y) not in self.visited
            and self.at(x + 1, y) not in "▶>."
            and not any(area.contains(x, y) for area in self.areas.values())
        ]
