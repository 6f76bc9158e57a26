package network

import (
	"math"
	"slices"
)

// Length is the name of the column that is made from coordinates.
const Length = "length"

// A place is a node's longitude and latitude in degrees, or else where it is in
// a drawing.
type place struct{ x, y float64 }

// addLengths adds the [Length] column. Lengths are rounded to a thousandth, which
// hides that processors differ in the last digit of a sine.
func (n *Network) addLengths(places []place) {
	distance, note := greatCircle, "coordinates are taken as degrees, and length is in kilometres along great circles"
	if slices.ContainsFunc(places, func(p place) bool { return math.Abs(p.x) > 180 || math.Abs(p.y) > 90 }) {
		distance = func(a, b place) float64 { return math.Hypot(a.x-b.x, a.y-b.y) }
		note = "coordinates are too large to be degrees, so length is the straight distance in their own unit"
	}
	length := Column{Name: Length}
	for _, l := range n.Links {
		length.Values = append(length.Values, math.Round(1000*distance(places[l.From], places[l.To]))/1000)
	}
	n.Columns, n.Notes = append([]Column{length}, n.Columns...), append(n.Notes, note)
}

// greatCircle is the haversine formula, in kilometres.
func greatCircle(a, b place) float64 {
	const radius, radians = 6371.0, math.Pi / 180
	across, along := math.Sin((b.x-a.x)*radians/2), math.Sin((b.y-a.y)*radians/2)
	return 2 * radius * math.Asin(min(math.Sqrt(along*along+math.Cos(a.y*radians)*math.Cos(b.y*radians)*across*across), 1))
}
