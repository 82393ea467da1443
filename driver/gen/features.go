package gen

import (
	"path"
	"reflect"
	"runtime"
	"strings"
)

// featuresLiteral returns a Go literal for the features that package compile has chosen.
// They are a struct of functions and of further such structs.
// Each function is written by its name, which then keeps its code in the file.
func featuresLiteral(features reflect.Value) string {
	var fields []string
	for field, value := range features.Fields() {
		switch {
		case value.IsZero():
		case value.Kind() == reflect.Struct:
			fields = append(fields, field.Name+": "+featuresLiteral(value))
		default:
			qualified := runtime.FuncForPC(value.Pointer()).Name()
			fields = append(fields, field.Name+": "+strings.TrimPrefix(path.Ext(qualified), "."))
		}
	}
	return features.Type().Name() + "{" + strings.Join(fields, ", ") + "}"
}
