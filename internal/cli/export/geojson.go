package export

import (
	"encoding/json"
	"io"

	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/operators/network"
)

type object = map[string]any

// writeGeoJSON writes a line for each trail.
func writeGeoJSON(w io.Writer, net *network.Network, r result.Result) error {
	index, features := net.Index(), []object{}
	for _, t := range trails(r) {
		properties := object{"from": t.Nodes[0], "to": t.Nodes[len(t.Nodes)-1], "nodes": t.Nodes}
		for _, f := range t.Fields {
			properties[f.Name] = f.Value
		}
		var places []position
		for _, name := range t.Nodes {
			if at := net.Nodes[index[name]].At; at != nil {
				places = append(places, position{at.X, at.Y})
			}
		}
		var geometry object
		switch {
		case len(places) < len(t.Nodes):
		case len(places) == 1:
			geometry = object{"type": "Point", "coordinates": places[0]}
		default:
			geometry = line(places, net.Degrees)
		}
		features = append(features, object{"type": "Feature", "geometry": geometry, "properties": properties})
	}
	return json.NewEncoder(w).Encode(object{"type": "FeatureCollection", "features": features})
}

// line returns the geometry that joins two or more places.
func line(places []position, degrees bool) object {
	parts := [][]position{places}
	if degrees {
		parts = cutAtAntimeridian(places)
	}
	if len(parts) > 1 {
		return object{"type": "MultiLineString", "coordinates": parts}
	}
	return object{"type": "LineString", "coordinates": parts[0]}
}
