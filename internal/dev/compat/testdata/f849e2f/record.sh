#!/bin/sh
# Has the release that this folder is named after write the fixtures in it.
set -eu
cd "$(dirname "$0")"
here=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work" "$here/go/built" "$here"/python/vicinity.*' EXIT
export PYTHONDONTWRITEBYTECODE=1

git -C "$(git rev-parse --show-toplevel)" archive "$(basename "$here")" | tar -x -C "$work"
mkdir "$work/fixture"
cp go/main.go "$work/fixture"
cp "$work"/plugins/python/vicinity.* python
go build -C "$work" -o "$work/bin/vicinity" ./cmd/vicinity
go build -C "$work" -o "$here/go/built" ./fixture
PATH=$work/bin:$PATH

rm -rf runs study results
mkdir results

# A run has checkpoints at generations 2 and 4, and results/extended.txt has its digest at 7.
record() {
  name=$1
  shift
  vicinity "$@" --seed 1 --generations 4 --checkpoint-every 2 --out "runs/$name" >/dev/null
  rm -f "runs/$name/checkpoints/000000000.checkpoint"
  cp -R "runs/$name" "$work/$name"
  vicinity resume "$work/$name" --generations 7 >/dev/null
  echo "$name $(grep '"digest"' "$work/$name/result.json" | cut -d '"' -f 4)" >>results/extended.txt
}
grid='inputs/grid.csv --from 1 --to 42'
record route route $grid --minimize cost --topology torus:3x3 --set pm=0.9
record route-paper route $grid --minimize cost --preset paper --topology file:inputs/cells.csv
record route-piped route - --from 1 --to 42 --minimize cost --limit delay=150 --topology smallworld:9 --schedule uniform --set pm=0.9 <inputs/grid.csv
record front route $grid --nodes inputs/corners.csv --minimize cost,delay --topology ring:6 --schedule new-random --loss 0.1 --delay 1 --failure 0.1 --downtime 2
record front-paper route $grid --minimize cost,delay --preset paper --topology complete:6
record flow flow $grid --topology ring:5
record flow-paper flow $grid --preset paper --topology complete:4
record flow-delayed flow $grid --preset paper --topology ring:6 --delay 1 --set pc=0.9
record design design inputs/cables.csv --min-reliability 0.8 --topology ring:4
record design-paper design inputs/cables.csv --min-reliability 0.5 --preset paper --topology complete:6 --set climbs=2
record takeover takeover --topology ring:40 --selection tournament --runs 2

# This release misread these two: the direction of the first, and the names of the second.
record pathways route inputs/pathways.txt --from 42 --to 1 --minimize traversal_time --topology ring:6 --set pm=0.9
record labels route inputs/labels.gml --node-column label --from 1 --to 41 --topology ring:6 --set pm=0.9

record go-problem run inputs/go-problem.yaml --topology ring:6
record go-route route $grid --minimize cost --plugin go/plugin --fitness squares --topology ring:6 --set pm=0.9
record go-flow flow $grid --plugin go/plugin --fitness few-arcs --topology ring:4
record go-design design inputs/cables.csv --min-reliability 0.8 --plugin go/plugin --fitness few-links --topology ring:4
record python-problem run inputs/python-problem.yaml --topology ring:6
record python-route route $grid --minimize cost --plugin python/plugin.py --fitness dearest --topology ring:6 --set pm=0.9

vicinity run inputs/by-hand.yaml --json >results/by-hand.json
vicinity inspect inputs/grid.csv --nodes inputs/corners.csv --json >results/inspect.json
vicinity study inputs/study.yaml --out study >/dev/null
rm -r study/figures study/report.html study/ioh study/tables.* study/curves.csv

# A folder that has moved needs its paths corrected, and relative ones are correct everywhere.
sed -i "s|$here|../..|" runs/*/config.yaml
sed -i "s|$here|../../../../..|" study/runs/*/*/*/config.yaml
