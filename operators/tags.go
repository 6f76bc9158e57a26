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

func describeField(field reflect.StructField) (p Param, err error) {
	p = Param{Name: strings.ToLower(wordBreak.ReplaceAllString(field.Name, "$1-$2")), Doc: field.Tag.Get("doc")}
	switch kind := field.Type.Kind(); {
	case !field.IsExported():
		return p, errors.New("begin its name with a capital, so that it can be set")
	case kind == reflect.Float64:
		p.Min, p.Max = -math.MaxFloat64, math.MaxFloat64
	case kind == reflect.Int:
		p.Min, p.Max, p.Integer = math.MinInt32, math.MaxInt32, true
	case kind == reflect.Bool:
		p.Max, p.Integer = 1, true
	default:
		return p, fmt.Errorf("make it an int, a float64 or a bool, not a %s", field.Type)
	}
	for tag, v := range map[string]*float64{"default": &p.Default, "min": &p.Min, "max": &p.Max} {
		if text, ok := field.Tag.Lookup(tag); ok {
			if *v, err = ParseValue(text); err != nil {
				return p, fmt.Errorf("its %s is %q, which is not a number", tag, text)
			}
		}
	}
	return p, nil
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
		switch field, v := reflect.ValueOf(&params).Elem().Field(i), values[p.Name]; field.Kind() {
		case reflect.Float64:
			field.SetFloat(v)
		case reflect.Int:
			field.SetInt(int64(v))
		default:
			field.SetBool(v != 0)
		}
	}
	return params
}
