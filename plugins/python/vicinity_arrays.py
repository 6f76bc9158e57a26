"""A model whose functions work on many cells at once, as Model(..., arrays=True) asks for. It needs NumPy.

Each field is then an array with a row for each cell, and a category is an array of strings:

    @life.look
    def live_or_die(cells: Cells) -> None:
        around = cells.neighbours.alive.sum(axis=1)
        cells.state.alive = (around == 3) | (around == 2) & cells.state.alive

The cells of one call are any that happen to be ready and have heard equally many neighbours, which may be none. So a
row's outcome must depend on that row alone. A meeting is given two Fields, and world.cells is one.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from vicinity import _explain, _Layout, _Mistake
from vicinity_model import FIRST, MEASURES, Space, World, _Player

Array = Any  # of NumPy


class Fields:
    """The states of some cells, as an array for each field. Assign to a field, or to some of its elements."""

    def __init__(self, layout: _Layout, values: Array, writable: bool) -> None:
        vars(self).update(_layout=layout, _values=values, _writable=writable)

    def __len__(self) -> int:
        return len(self._values)

    def __getattr__(self, name: str) -> Array:
        """Decode a field when it is first read."""
        if name not in self._layout.fields:
            raise self._layout.unknown(name)
        field = self._layout.fields[name]
        numbers = self._values[..., list(self._layout.fields).index(name)]
        if field.holds is str:
            # With room for one more letter, a word that is too long is not cut down to a category.
            array = np.array(field.categories, dtype=f"U{max(map(len, field.categories)) + 1}")[numbers.astype(np.intp)]
        else:
            array = numbers.astype(field.holds)
        array.flags.writeable = self._writable
        vars(self)[name] = array
        return array

    def __setattr__(self, name: str, value: Any) -> None:
        if not self._writable:
            raise TypeError("only a meeting or a gathering can change a neighbour")
        array = getattr(self, name)
        if not np.can_cast(np.asarray(value).dtype, array.dtype, "same_kind"):
            raise TypeError(f'the field "{name}" holds {array.dtype.name}, and cannot take {np.asarray(value).dtype.name}')
        # A new array, so that two fields can be swapped.
        vars(self)[name] = np.broadcast_to(value, array.shape).astype(array.dtype)

    def _encode(self) -> Array:
        values = self._values.copy()
        for i, (name, field) in enumerate(self._layout.fields.items()):
            array = vars(self).get(name)
            if array is not None:
                values[..., i] = _indices(name, array, list(field.categories)) if field.holds is str else array
        return values


def _indices(name: str, words: Array, categories: list[str]) -> Array:
    indices = np.full(words.shape, -1)
    for i, category in enumerate(categories):
        indices[words == category] = i
    if (indices < 0).any():
        raise _Mistake(f'the field "{name}" must be one of {categories}, not {str(words[indices < 0][0])!r}')
    return indices


@dataclass
class Cells:
    """What a look, a gathering or the fresh values see. The arrays of the neighbours have a column for each."""

    __slots__ = ("state", "neighbours", "number", "numbers", "generation", "space")
    state: Fields
    neighbours: Fields
    number: Array
    numbers: Array  # of the neighbours
    generation: Array
    space: Space

    def offsets(self) -> tuple[Array, Array]:
        """Return the columns to the right and the rows down at which each neighbour lies."""
        return self.space.offset(self.number[:, None], self.numbers)


class Streams:
    """The random source of a rule: a stream for each row, so that no draw depends on which cells come together.

    Each method returns a number for each row, or so many columns of them. A first state is given NumPy's own Generator.
    """

    def __init__(self, seeds: Array) -> None:
        self._seeds = _mix(seeds)[:, None]
        self._drawn = 0

    def random(self, size: None = None, *, columns: int | None = None) -> Array:
        """Draw uniformly from 0 up to but not including 1."""
        if size is not None:
            raise TypeError("a rule's rng draws a number for each row, and takes no size; leave it out, or give columns=")
        counts = np.arange(self._drawn, self._drawn + (1 if columns is None else columns), dtype=np.uint64)
        self._drawn += len(counts)
        draws = (_mix(self._seeds + counts * np.uint64(_GOLDEN)) >> np.uint64(11)) / 2.0**53
        return draws[:, 0] if columns is None else draws

    def integers(self, low: Any, high: Any = None, *, columns: int | None = None) -> Array:
        """Draw whole numbers from low up to but not including high, or from 0 up to low if that stands alone."""
        if high is None:
            low, high = 0, low
        return low + (self.random(columns=columns) * (high - low)).astype(int)

    def normal(self, loc: Any = 0, scale: Any = 1, *, columns: int | None = None) -> Array:
        """Draw with the mean loc and the standard deviation scale."""
        radius = np.sqrt(-2 * np.log1p(-self.random(columns=columns)))
        return loc + scale * radius * np.cos(2 * np.pi * self.random(columns=columns))


_GOLDEN = 0x9E3779B97F4A7C15


def _mix(x: Array) -> Array:
    """Take one step of SplitMix64 (Steele, Lea and Flood, 2014)."""
    x = x + np.uint64(_GOLDEN)
    x = (x ^ x >> np.uint64(30)) * np.uint64(0xBF58476D1CE4E5B9)
    x = (x ^ x >> np.uint64(27)) * np.uint64(0x94D049BB133111EB)
    return x ^ x >> np.uint64(31)


class _Batch:
    """The columns of some scenes."""

    def __init__(self, scenes: Any) -> None:
        self.parts = np.array(scenes.parts[:])
        self.generations = np.array(scenes.generations[:])
        self.seeds = np.array(scenes.seeds[:], dtype=np.uint64)
        self.cell_counts = np.array(scenes.cell_counts[:])
        self.lengths = np.array(scenes.lengths[:])
        self._cells = np.array(scenes.cells[:], dtype=int)
        self._states = np.array(scenes.states[:], dtype=float)

    def groups(self) -> list[Array]:
        """Return the indices of the scenes that can be played together."""
        keys = self.parts * (self.lengths.max() + 1) + self.lengths
        keys = np.where(self.cell_counts > 0, 2 * keys, 2 * np.arange(len(keys)) + 1)  # a scene of all cells stands alone
        order = np.argsort(keys, kind="stable")
        return np.split(order, np.flatnonzero(np.diff(keys[order])) + 1)

    def cells(self, group: Array) -> Array:
        return _rows(self._cells, self.cell_counts, group)

    def states(self, group: Array) -> Array:
        return _rows(self._states, self.lengths, group)


def _places(lengths: Array, group: Array) -> Array:
    """Return where in a column the elements of some scenes lie, which have equally many."""
    return (np.cumsum(lengths) - lengths)[group, None] + np.arange(lengths[group[0]])


def _rows(column: Array, lengths: Array, group: Array) -> Array:
    return column[_places(lengths, group)]


class _ArrayPlayer(_Player):
    """A model with its parameters, which answers scenes in groups."""

    def answer(self, scenes: Any, outcomes: Any) -> None:
        batch = _Batch(scenes)
        groups, answered = batch.groups(), []
        lengths = np.zeros(len(batch.parts), dtype=int)
        while groups:
            group = groups.pop()
            try:
                answered.append((group, self.play_group(batch, group)))
                lengths[group] = answered[-1][1].shape[1]
            except (Exception, SystemExit) as error:
                if len(group) == 1:
                    outcomes.errors[int(group[0])] = _explain(error)
                else:  # a cell that has run ahead must not fail the others
                    groups += np.array_split(group, 2)
        values = np.zeros(lengths.sum())
        for group, outcome in answered:
            values[_places(lengths, group)] = outcome
        outcomes.lengths.extend(lengths.tolist())
        outcomes.values.extend(values.tolist())

    def play_group(self, batch: _Batch, group: Array) -> Array:
        """Return a row for the outcome of each scene."""
        part = int(batch.parts[group[0]])
        states = batch.states(group).reshape(len(group), -1, len(self.layout.fields))
        if part in (FIRST, MEASURES):
            everyone: Any = Fields(self.layout, states[0], writable=part == FIRST)
            world: World[Any] = World(everyone, int(batch.generations[group[0]]), self.space)
            if part == MEASURES:
                return np.array([self.measure(world)])
            self.begin(world, lambda: np.random.default_rng(int(batch.seeds[group[0]])))
            return everyone._encode().reshape(1, -1)

        rule = self.rule(part)
        in_pairs = rule.kind in ("meeting", "contest")
        changes_others = in_pairs or rule.kind == "gathering"
        own = Fields(self.layout, states[:, 0], writable=True)
        others = Fields(self.layout, states[:, 1] if in_pairs else states[:, 1:], writable=changes_others)
        numbers = batch.cells(group)
        cells = Cells(own, others, numbers[:, 0], numbers[:, 1:], batch.generations[group], self.space)
        self.call(rule, [own, others] if in_pairs else [cells], lambda: Streams(batch.seeds[group]))
        if cells.state is not own or cells.neighbours is not others:
            raise _Mistake("it replaced cells.state or cells.neighbours; assign to their fields")
        if changes_others:
            return np.hstack([own._encode(), others._encode().reshape(len(group), states[0, 1:].size)])
        return own._encode()
