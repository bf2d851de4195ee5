"""Classes of equal terms, in a union-find structure whose unions can be undone."""


class UnionFind:
    """Each class is a tree of terms, and its root stands for the whole class.

    There is no path compression, so a union is undone by cutting the one link that it made.
    The smaller tree always goes under the larger one, which keeps the trees shallow.
    """

    def __init__(self) -> None:
        self.parent: dict[str, str] = {}
        self.size: dict[str, int] = {}

    def find(self, term: str) -> str:
        """Return the root of the class that `term` is in."""
        while term in self.parent:
            term = self.parent[term]
        return term

    def union(self, a: str, b: str) -> str | None:
        """Join two classes. Return the root that went under the other, which `undo` needs."""
        small, large = sorted((self.find(a), self.find(b)), key=self._size_of)
        if small == large:
            return None
        self.parent[small] = large
        self.size[large] = self._size_of(large) + self._size_of(small)
        return small

    def undo(self, small: str) -> None:
        """Undo the latest union, which put `small` under another root."""
        large = self.parent.pop(small)
        self.size[large] -= self._size_of(small)

    def _size_of(self, root: str) -> int:
        return self.size.get(root, 1)
