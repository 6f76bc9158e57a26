"""Runs Nowak and May's dilemma with a plain object for each cell, and prints the seconds and the cooperators at the end.

Usage: dilemma_objects.py GENERATIONS SIDE STRATEGIES, with a C or a D for each cell
"""
from __future__ import annotations

import sys
import time

TEMPTATION = 1.85


class Player:
    def __init__(self, cooperates: bool) -> None:
        self.cooperates = self.will_cooperate = cooperates
        self.payoff = 0.0
        self.neighbours: list[Player] = []

    def play(self) -> None:
        met = sum(other.cooperates for other in self.neighbours)
        self.payoff = met + 1 if self.cooperates else met * TEMPTATION

    def imitate(self) -> None:
        best = self
        for other in self.neighbours:
            if other.payoff > best.payoff:
                best = other
        self.will_cooperate = best.cooperates


def main(generations: int, side: int, strategies: str) -> None:
    began = time.perf_counter()
    players = [Player(strategy == "C") for strategy in strategies]
    for cell, player in enumerate(players):
        y, x = divmod(cell, side)
        near = {(y + dy) % side * side + (x + dx) % side for dy in (-1, 0, 1) for dx in (-1, 0, 1)}
        player.neighbours = [players[other] for other in sorted(near - {cell})]
    cooperators = 0
    for _ in range(generations):
        for player in players:
            player.play()
        for player in players:
            player.imitate()
        for player in players:
            player.cooperates = player.will_cooperate
        cooperators = sum(player.cooperates for player in players)
    print(time.perf_counter() - began, cooperators)


if __name__ == "__main__":
    main(int(sys.argv[1]), int(sys.argv[2]), sys.argv[3])
