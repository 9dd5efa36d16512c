// Package compat tests that what a release stored still opens whole.
//
// Each folder of testdata was written by the code of one release, and is never
// edited. In it, values.json holds the JSON of every exported type that reads
// back, and files.json lists the CSV, .tab and windIO files beside it. Both give
// the [Facts] of what that release read, and a plant has its energy too.
package compat

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/sirocco-wind/sirocco/bem"
	"github.com/sirocco-wind/sirocco/turbine"
)

// Facts writes out what a value holds, by the names of its Go fields, so that
// a JSON key or a column cannot change its meaning unseen. Zero fields are left
// out, so a field that a later release adds changes nothing. Numbers have 12
// significant digits.
func Facts(v reflect.Value) string {
	switch x := v.Interface().(type) {
	case time.Time:
		return x.Format(time.RFC3339Nano)
	case bem.Polar:
		return Facts(reflect.ValueOf(x.Tables()))
	case turbine.PowerCurve:
		if v.Kind() == reflect.Struct && !v.Type().Field(0).IsExported() {
			return Facts(reflect.ValueOf([]float64{x.Power(5), x.Power(9), x.Power(14)}))
		}
	}
	var parts []string
	switch v.Kind() {
	case reflect.Pointer:
		return Facts(v.Elem())
	case reflect.Interface:
		return kind(v.Elem()) + Facts(v.Elem())
	case reflect.Struct:
		for field, value := range v.Fields() {
			if field.IsExported() && !value.IsZero() {
				parts = append(parts, field.Name+":"+Facts(value))
			}
		}
		slices.Sort(parts)
		return "{" + strings.Join(parts, " ") + "}"
	case reflect.Slice:
		for _, item := range v.Seq2() {
			parts = append(parts, Facts(item))
		}
		return "[" + strings.Join(parts, " ") + "]"
	case reflect.Float64:
		return strconv.FormatFloat(v.Float(), 'g', 12, 64)
	case reflect.Int, reflect.Int64:
		return strconv.FormatInt(v.Int(), 10)
	}
	return fmt.Sprint(v)
}

// kind returns the name of an exported type.
func kind(v reflect.Value) string {
	if name := v.Type().Name(); name != strings.ToLower(name) {
		return name
	}
	return ""
}
