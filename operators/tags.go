package operators

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"regexp"
	"strconv"
	"strings"
)

var wordBreak = regexp.MustCompile(`([a-z0-9])([A-Z])`)

// describe returns a parameter for each field of the struct T.
func describe[T any]() (params []Param) {
	for field := range reflect.TypeFor[T]().Fields() {
		p, err := describeField(field)
		if err != nil {
			panic(fmt.Sprintf("operators: parameter %s: %v", field.Name, err))
		}
		params = append(params, p)
	}
	return params
}

// hyphenated returns the name that users know a struct's field by, as most-tries for MostTries.
func hyphenated(name string) string {
	return strings.ToLower(wordBreak.ReplaceAllString(name, "$1-$2"))
}

var errUnexported = errors.New("begin its name with a capital, so that it can be set")

func describeField(field reflect.StructField) (Param, error) {
	p := Param{Name: hyphenated(field.Name), Doc: field.Tag.Get("doc")}
	switch kind := field.Type.Kind(); {
	case !field.IsExported():
		return p, errUnexported
	case kind == reflect.Float64:
		p.Min, p.Max = -math.MaxFloat64, math.MaxFloat64
	case kind == reflect.Int:
		p.Min, p.Max, p.Integer = math.MinInt32, math.MaxInt32, true
	case kind == reflect.Bool:
		p.Max, p.Integer = 1, true
	default:
		return p, fmt.Errorf("make it an int, a float64 or a bool, not a %s", field.Type)
	}
	err := readLimits(field.Tag, &p.Default, &p.Min, &p.Max)
	return p, err
}

// readLimits sets the default and the bounds that a field's tags give.
func readLimits(tags reflect.StructTag, byDefault, least, most *float64) error {
	for tag, v := range map[string]*float64{"default": byDefault, "min": least, "max": most} {
		text, ok := tags.Lookup(tag)
		if !ok {
			continue
		}
		value, err := ParseValue(text)
		if err != nil {
			return fmt.Errorf("its %s is %q, which is not a number", tag, text)
		}
		*v = value
	}
	return nil
}

// ParseValue returns the value of a parameter from a number, or from true or false.
func ParseValue(text string) (float64, error) {
	if v, ok := map[string]float64{"true": 1, "false": 0}[text]; ok {
		return v, nil
	}
	return strconv.ParseFloat(text, 64)
}

// fill returns the struct T with the values of its described parameters.
func fill[T any](described []Param, values Params) (params T) {
	for i, p := range described {
		setNumber(reflect.ValueOf(&params).Elem().Field(i), values[p.Name])
	}
	return params
}

// setNumber sets a float64, an int or a bool.
func setNumber(field reflect.Value, v float64) {
	switch field.Kind() {
	case reflect.Float64:
		field.SetFloat(v)
	case reflect.Int:
		field.SetInt(int64(v))
	default:
		field.SetBool(v != 0)
	}
}
