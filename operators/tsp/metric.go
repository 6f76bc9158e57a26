package tsp

import (
	"maps"
	"math"
	"slices"

	"github.com/vicinity-evo/vicinity/operators/internal/earth"
)

// A Metric says how distances are found. Besides the constants, each of TSPLIB's weight types is one, such as "EUC_2D".
type Metric string

// The metrics that are not TSPLIB's formulas.
const (
	Explicit    Metric = "EXPLICIT"     // a matrix has them
	Plane       Metric = "PLANE"        // straight lines, not rounded
	GreatCircle Metric = "GREAT_CIRCLE" // kilometres between longitudes and latitudes, to the metre
)

// A Point is a city's x, y and z, as its metric reads them.
type Point [3]float64

// Metrics lists all.
func Metrics() []Metric { return append(slices.Sorted(maps.Keys(formulas)), Explicit) }

// formulas follow Reinelt's "TSPLIB 95". The z of a point on a plane is 0.
var formulas = map[Metric]func(a, b Point) float64{
	Plane:       euclidean,
	GreatCircle: greatCircle,
	"EUC_2D":    rounded(euclidean),
	"EUC_3D":    rounded(euclidean),
	"MAN_2D":    rounded(manhattan),
	"MAN_3D":    rounded(manhattan),
	"MAX_2D":    rounded(maximum),
	"MAX_3D":    rounded(maximum),
	"CEIL_2D":   func(a, b Point) float64 { return math.Ceil(euclidean(a, b)) },
	"ATT":       func(a, b Point) float64 { return math.Ceil(math.Sqrt(squared(a, b) / 10)) },
	"GEO":       geographical,
	"XRAY1":     rounded(diffractometer(Point{1, 1, 1})),
	"XRAY2":     rounded(diffractometer(Point{1.25, 1.5, 1.15})),
}

func rounded(distance func(a, b Point) float64) func(a, b Point) float64 {
	return func(a, b Point) float64 { return math.Floor(distance(a, b) + 0.5) }
}

func apart(a, b Point) (x, y, z float64) {
	return math.Abs(a[0] - b[0]), math.Abs(a[1] - b[1]), math.Abs(a[2] - b[2])
}

func squared(a, b Point) float64 {
	x, y, z := apart(a, b)
	return float64(x*x) + float64(y*y) + float64(z*z)
}

func euclidean(a, b Point) float64 { return math.Sqrt(squared(a, b)) }

func manhattan(a, b Point) float64 {
	x, y, z := apart(a, b)
	return x + y + z
}

func maximum(a, b Point) float64 {
	x, y, z := apart(a, b)
	return max(x, y, z)
}

// diffractometer returns the time that the slowest of three motors takes. The first turns full circle.
func diffractometer(speeds Point) func(a, b Point) float64 {
	return func(a, b Point) float64 {
		x, y, z := apart(a, b)
		x = min(x, math.Abs(x-360))
		return float64(100 * max(x/speeds[0], y/speeds[1], z/speeds[2]))
	}
}

// geographical reads a latitude and a longitude as DDD.MM. The published optima hold only with this π, and with
// the degrees truncated.
func geographical(a, b Point) float64 {
	const pi, radius = 3.141592, 6378.388
	radians := func(v float64) float64 {
		degrees, minutes := math.Modf(v)
		return pi * (degrees + 5*minutes/3) / 180
	}
	q1 := math.Cos(radians(a[1]) - radians(b[1]))
	q2 := math.Cos(radians(a[0]) - radians(b[0]))
	q3 := math.Cos(radians(a[0]) + radians(b[0]))
	cosine := (float64((1+q1)*q2) - float64((1-q1)*q3)) / 2
	return math.Floor(float64(radius*math.Acos(min(max(cosine, -1), 1))) + 1)
}

func greatCircle(a, b Point) float64 { return earth.Kilometres(a[0], a[1], b[0], b[1]) }
