// Package earth measures distances between longitudes and latitudes.
package earth

import "math"

// Kilometres returns the distance along a great circle, by the haversine formula. It is rounded to the metre,
// which hides that processors differ in the last digit of a sine.
func Kilometres(lonA, latA, lonB, latB float64) float64 {
	const radius, radians = 6371.0, math.Pi / 180
	across, along := math.Sin((lonB-lonA)*radians/2), math.Sin((latB-latA)*radians/2)
	distance := 2 * radius * math.Asin(min(math.Sqrt(along*along+math.Cos(latA*radians)*math.Cos(latB*radians)*across*across), 1))
	return math.Round(1000*distance) / 1000
}
