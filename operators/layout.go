package operators

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
)

// A Layout converts between a struct and the [Values] of the fields that the struct declares.
//
// A field of the struct is a float64, an int, a bool, a []float64, or a string that lists its
// categories. It has the tags of a parameter (see [MutationOf]), and may be hidden:
//
//	type State struct {
//		Scale    float64   `default:"0.5" min:"0" max:"1" doc:"how far a step goes"`
//		Mood     string    `categories:"calm,bold" default:"bold" colours:"#56b4e9,#d55e00"`
//		Velocity []float64 `hidden:"true"`
//	}
type Layout[T any] struct{ fields Fields }

// NewLayout returns the layout of the struct T. One that cannot be described is a mistake in the
// program, and panics.
func NewLayout[T any]() Layout[T] {
	var l Layout[T]
	for member := range reflect.TypeFor[T]().Fields() {
		f, err := declare(member)
		if err != nil {
			panic(fmt.Sprintf("operators: field %s: %v", member.Name, err))
		}
		l.fields = append(l.fields, f)
	}
	if err := l.fields.Check(); err != nil {
		panic(fmt.Sprint("operators: ", err))
	}
	return l
}

// mostWhole bounds the whole numbers that a float64 holds exactly.
const mostWhole = 1<<53 - 1

func declare(member reflect.StructField) (Field, error) {
	f := Field{Name: hyphenated(member.Name), Doc: member.Tag.Get("doc"), Hidden: member.Tag.Get("hidden") == "true"}
	switch kind := member.Type.Kind(); {
	case !member.IsExported():
		return f, errUnexported
	case !f.Hidden && !slices.Contains([]string{"", "false"}, member.Tag.Get("hidden")):
		return f, fmt.Errorf("its hidden tag is %q; give true or false", member.Tag.Get("hidden"))
	case kind == reflect.Slice && member.Tag.Get("default") != "":
		return f, errors.New("a vector is empty at first; remove its default, and fill it when it is first needed")
	case kind == reflect.Float64:
		f.Type, f.Min, f.Max = FieldReal, -math.MaxFloat64, math.MaxFloat64
	case member.Type == reflect.TypeFor[[]float64]():
		f.Type, f.Min, f.Max = FieldVector, -math.MaxFloat64, math.MaxFloat64
	case kind == reflect.Int:
		f.Type, f.Min, f.Max = FieldWhole, -mostWhole, mostWhole
	case kind == reflect.Bool:
		f.Type, f.Max = FieldWhole, 1
	case kind == reflect.String && member.Tag.Get("categories") != "":
		return declareCategory(f, member.Tag)
	default:
		return f, fmt.Errorf("make it a float64, an int, a bool, a []float64 or a string with a categories tag, not a %s", member.Type)
	}
	err := readLimits(member.Tag, &f.Default, &f.Min, &f.Max)
	return f, err
}

func declareCategory(f Field, tag reflect.StructTag) (Field, error) {
	f.Type = FieldCategory
	f.Categories = strings.Split(tag.Get("categories"), ",")
	if colours, ok := tag.Lookup("colours"); ok {
		f.Colours = strings.Split(colours, ",")
	}
	word, ok := tag.Lookup("default")
	if !ok {
		return f, nil
	}
	i := slices.Index(f.Categories, word)
	if i < 0 {
		return f, fmt.Errorf("its default is %q, not one of %q", word, f.Categories)
	}
	f.Default = float64(i)
	return f, nil
}

// Fields returns those that the struct declares.
func (l Layout[T]) Fields() Fields { return l.fields }

// Decode sets the struct from valid values. Its vectors share their memory.
func (l Layout[T]) Decode(values Values, state *T) { l.DecodeFirst(values, state) }

// DecodeFirst is [Layout.Decode] for the first of several states. It returns the values of the others.
func (l Layout[T]) DecodeFirst(values Values, state *T) Values {
	members := reflect.ValueOf(state).Elem()
	for i := range l.fields {
		v := values[0]
		values = values[1:]
		switch f, member := &l.fields[i], members.Field(i); member.Kind() {
		case reflect.Slice:
			*member.Addr().Interface().(*[]float64) = slices.Clip(values[:int(v)])
			values = values[int(v):]
		case reflect.String:
			member.SetString(f.Categories[int(v)])
		default:
			setNumber(member, v)
		}
	}
	return values
}

// Encode returns the values of the struct, or an error that names a field whose value is not allowed.
func (l Layout[T]) Encode(state *T) (Values, error) {
	values, err := l.Append(make(Values, 0, len(l.fields)), state)
	if err != nil {
		return nil, err
	}
	return values, l.fields.CheckValues(values)
}

// Append adds the values of the struct to others. It checks only its categories.
func (l Layout[T]) Append(values Values, state *T) (Values, error) {
	members := reflect.ValueOf(state).Elem()
	for i := range l.fields {
		switch member := members.Field(i); member.Kind() {
		case reflect.Slice:
			vector := *member.Addr().Interface().(*[]float64)
			values = append(values, float64(len(vector)))
			values = append(values, vector...)
		case reflect.String:
			f := &l.fields[i]
			category := slices.Index(f.Categories, member.String())
			if category < 0 {
				return nil, fmt.Errorf("the field %q must be one of %q, not %q", f.Name, f.Categories, member.String())
			}
			values = append(values, float64(category))
		default:
			values = append(values, number(member))
		}
	}
	return values, nil
}
