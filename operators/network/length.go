package network

import (
	"math"
	"slices"
)

// Length is the name of the column that is made from coordinates.
const Length = "length"

// A Place is a node's longitude and latitude in degrees, or else where it is in
// a drawing.
type Place struct{ X, Y float64 }

// addLengths adds the [Length] column. Lengths are rounded to a thousandth, which
// hides that processors differ in the last digit of a sine.
func (n *Network) addLengths(places []Place) {
	distance, note := greatCircle, "coordinates are taken as degrees, and length is in kilometres along great circles"
	if n.Degrees = !slices.ContainsFunc(places, func(p Place) bool { return math.Abs(p.X) > 180 || math.Abs(p.Y) > 90 }); !n.Degrees {
		distance = func(a, b Place) float64 { return math.Hypot(a.X-b.X, a.Y-b.Y) }
		note = "coordinates are too large to be degrees, so length is the straight distance in their own unit"
	}
	length := Column{Name: Length}
	for _, l := range n.Links {
		length.Values = append(length.Values, math.Round(1000*distance(places[l.From], places[l.To]))/1000)
	}
	n.Columns, n.Notes = append([]Column{length}, n.Columns...), append(n.Notes, note)
}

// greatCircle is the haversine formula, in kilometres.
func greatCircle(a, b Place) float64 {
	const radius, radians = 6371.0, math.Pi / 180
	across, along := math.Sin((b.X-a.X)*radians/2), math.Sin((b.Y-a.Y)*radians/2)
	return 2 * radius * math.Asin(min(math.Sqrt(along*along+math.Cos(a.Y*radians)*math.Cos(b.Y*radians)*across*across), 1))
}
