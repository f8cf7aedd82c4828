package resultfile

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/module/record"
	"github.com/nedsim/nedsim/ned"
)

// ForRun is Create with the header and options of a run. The extra attributes
// join those of the run.
func ForRun(run ned.Run, paths Paths, extra ...record.Attr) (*Files, error) {
	o := Options{Paths: paths, Header: Header{ID: run.Variable("runid"), Attrs: map[string]string{}, Vars: toAttrs(run.Vars)}}
	for _, attr := range append(toAttrs(run.Attributes()), extra...) {
		o.Attrs[attr.Name] = attr.Value
	}
	if recording, _ := run.Option("config-recording"); recording != "none" {
		o.Entries = toAttrs(run.Entries())
	}
	var errs [3]error
	o.ScalarPrecision, errs[0] = precisionOf(run, "output-scalar-precision")
	o.VectorPrecision, errs[1] = precisionOf(run, "output-vector-precision")
	o.MemoryLimit, errs[2] = bytesOf(run, "output-vectors-memory-limit")
	if err := errors.Join(errs[:]...); err != nil {
		return nil, err
	}
	return Create(o)
}

func toAttrs(vars []ned.Var) []record.Attr {
	attrs := make([]record.Attr, len(vars))
	for i, v := range vars {
		attrs[i] = record.Attr(v)
	}
	return attrs
}

func precisionOf(run ned.Run, option string) (int, error) {
	text, _ := run.Option(option)
	digits, err := strconv.Atoi(text)
	if err != nil || digits < 1 {
		return 0, fmt.Errorf("%s = %s: give a number of digits from 1 to %d", option, text, maxPrecision)
	}
	return digits, nil
}

var byteUnits = map[string]float64{"B": 1, "kB": 1e3, "MB": 1e6, "GB": 1e9, "KiB": 1 << 10, "MiB": 1 << 20, "GiB": 1 << 30}

// bytesOf returns 0 for an option that is not set.
func bytesOf(run ned.Run, option string) (int64, error) {
	text, set := run.Option(option)
	if !set || text == "0" {
		return 0, nil
	}
	number := strings.TrimRight(text, "kKMGiB")
	amount, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	unit := byteUnits[text[len(number):]]
	if err != nil || unit == 0 || !(amount >= 0) {
		return 0, fmt.Errorf("%s = %s: give an amount of memory, such as 16MiB", option, text)
	}
	return int64(min(amount*unit, 1<<62)), nil
}
