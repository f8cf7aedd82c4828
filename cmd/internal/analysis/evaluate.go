package analysis

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/kernel/stats"
	"github.com/nedsim/nedsim/kernel/units"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/module/record"
	"github.com/nedsim/nedsim/ned"
)

// reductions are the functions over the modules that have a result.
var reductions = map[string]func(*stats.Summary) float64{
	"sum": (*stats.Summary).Sum, "mean": (*stats.Summary).Mean, "min": (*stats.Summary).Min, "max": (*stats.Summary).Max,
	"jain": func(s *stats.Summary) float64 { return s.Sum() * s.Sum() / (float64(s.Count()) * s.SumOfSquares()) },
}

// An evaluation computes one definition for one run. An operand that the run lacks is a NothingError.
type evaluation struct {
	*loader
	run     *Run
	matches map[string][]*Series // by pattern, for all runs
	leftOut int
}

// evaluate puts the operands' values into the expression, with their units. NED has no unit for most
// products and quotients, so if that fails it tries plain numbers.
func (e *evaluation) evaluate(ctx context.Context, d *definition) (x float64, unit string, err error) {
	var withUnits, plain strings.Builder
	var operandUnit string
	var used []module.Quantity
	for _, t := range d.terms {
		q, isNumber, err := e.operand(ctx, t)
		if err != nil {
			return 0, "", err
		}
		used = append(used, q)
		if !isNumber {
			text := t.text
			if t.variable != "" {
				text, _ = e.run.operand(t.variable)
			}
			withUnits.WriteString(text)
			plain.WriteString(text)
			continue
		}
		if t.hasResults() && operandUnit == "" {
			operandUnit = q.Unit
		}
		withUnits.WriteString(spell(q))
		plain.WriteString(spell(plainNumber(q, t.hasResults())))
	}
	q, err := evaluate(withUnits.String())
	if err == nil {
		if x, ok := units.Rescale(q.Value, q.Unit, cmp.Or(d.unit, operandUnit)); ok {
			return x, cmp.Or(d.unit, operandUnit), nil
		}
		if d.unit == "" {
			return q.Value, q.Unit, nil
		}
	}
	q, plainErr := evaluate(plain.String())
	switch {
	case plainErr != nil || q.Unit != "":
		return 0, "", cmp.Or(err, plainErr, fmt.Errorf("it comes out in %s, and not in %s", q.Unit, d.unit))
	case d.unit != "B" && units.Base(d.unit) != d.unit && units.Find(d.unit).Decibels == 0:
		return 0, "", fmt.Errorf("its unit does not follow from its operands, so compute it in %s and say (%[1]s); tables and figures choose a handy multiple", units.Base(d.unit))
	case err != nil && plainRate(d.unit) != d.unit:
		return 0, "", fmt.Errorf("its unit does not follow from its operands, so compute it in %s and say (%[1]s); "+
			"or make the operands plain numbers, as in created / (20d / 1h)", plainRate(d.unit))
	}
	if advice := missingFactor(d.unit, used); advice != "" {
		e.Warnf("%q: the unit %s only labels the number; %s", d.text, d.unit, advice)
	}
	return q.Value, d.unit, nil
}

// plainRate returns the unit in which plain numbers give a rate such as 1/h or Mb/s. Any other unit stays.
func plainRate(unit string) string {
	amount, per, _ := strings.Cut(unit, "/")
	switch {
	case units.Base(per) != "s":
		return unit
	case units.Base(amount) == "b" && amount != "B" && unit != "b/s":
		return "bps"
	}
	return amount + "/s"
}

// missingFactor returns advice if a formula lacks the factor that its unit calls for.
func missingFactor(unit string, used []module.Quantity) string {
	has := func(factor float64) bool {
		return slices.ContainsFunc(used, func(q module.Quantity) bool { return q.Unit == "" && (q.Value == factor || q.Value == 1/factor) })
	}
	isIn := func(unit string) bool {
		return slices.ContainsFunc(used, func(q module.Quantity) bool { return q.Unit == unit })
	}
	switch {
	case unit == "%" && !isIn("%") && !has(100):
		return "to turn a share into a percentage, multiply by 100"
	case (unit == "bps" || unit == "b/s") && isIn("B") && !has(8):
		return "to turn bytes into bits, multiply by 8"
	}
	return ""
}

// plainNumber drops a unit, after going over to seconds and bps. An amount of data that is no result
// keeps its unit, since it is not clear whether bits or bytes are meant.
func plainNumber(q module.Quantity, isResult bool) module.Quantity {
	base := units.Base(q.Unit)
	switch {
	case base != "b":
		q.Value, _ = units.Rescale(q.Value, q.Unit, base)
	case !isResult:
		return q
	}
	return module.Quantity{Value: q.Value}
}

func spell(q module.Quantity) string {
	number := strings.ToLower(strings.TrimPrefix(strconv.FormatFloat(q.Value, 'e', -1, 64), "+"))
	if units.Find(q.Unit) == nil {
		return "(" + number + ")"
	}
	return fmt.Sprintf("(%s * 1.0%s)", number, q.Unit)
}

// operand returns the number that a term stands for, if it stands for a result or has a unit.
func (e *evaluation) operand(ctx context.Context, t term) (q module.Quantity, isNumber bool, err error) {
	text := t.text
	switch {
	case t.needsSamples():
		q, err = e.overSamples(ctx, t)
		return q, true, err
	case t.hasResults():
		q, err = e.overModules(t)
		return q, true, err
	case t.variable != "":
		var ok bool
		if text, ok = e.run.operand(t.variable); !ok {
			text = e.run.option(t.variable)
		}
		if text == "" {
			return q, false, NothingError("there is no variable or option " + t.variable)
		}
	}
	q.Value, q.Unit, isNumber = ParseQuantity(text)
	return q, isNumber && (t.variable != "" || units.Find(q.Unit) != nil), nil
}

// members returns the series that a pattern names in the run, and their values.
func (e *evaluation) members(p resultPattern) (members []*Series, err error) {
	has := func(s *Series) bool {
		_, ok := find(e.values[e.run], s)
		return ok
	}
	if earlier := e.byName[seriesKey{derivedModule, p.String()}]; has(earlier) {
		return []*Series{earlier}, nil
	}
	all, known := e.matches[p.String()]
	if !known {
		all = slices.DeleteFunc(slices.Clone(e.all), func(s *Series) bool {
			return s.IsDerived() || !p.match(s.Module, s.Name) || strings.HasSuffix(s.Name, expectedSuffix) && !p.matchWhole(s.Module, s.Name)
		})
		e.matches[p.String()] = all
	}
	members = slices.DeleteFunc(slices.Clone(all), func(s *Series) bool { return !has(s) })
	if len(members) == 0 {
		return nil, NothingError(fmt.Sprintf("no result matches %q", p))
	}
	if strings.Contains(modeOf(p.String()), "*") {
		return members, nil
	}
	members, seen := PreferMeans(members), map[seriesKey]*Series{}
	for _, s := range members {
		if other := seen[s.statistic()]; other != nil {
			return nil, fmt.Errorf("%s may be %s or %s; name the mode", p, other.Name, s.Name)
		}
		seen[s.statistic()] = s
	}
	return members, nil
}

func (e *evaluation) overModules(t term) (q module.Quantity, err error) {
	members, err := e.members(t.results)
	if err != nil {
		return q, err
	}
	q.Unit = members[0].Unit
	if t.function == "" {
		if len(members) > 1 {
			return q, fmt.Errorf("%s is recorded by %s, such as %s and %s; name one, or write sum(%[1]s) or mean(%[1]s)",
				t.results, phrase.Plural(len(members), "module"), members[0].Module, members[1].Module)
		}
		v, _ := find(e.values[e.run], members[0])
		q.Value, e.leftOut = v.x, max(e.leftOut, v.leftOut)
		return q, nil
	}
	var summary stats.Summary
	for _, s := range members {
		x, ok := units.Rescale(valueOf(e.values[e.run], s), s.Unit, q.Unit)
		if !ok {
			return q, fmt.Errorf("%s %s is in %q, and %s %s in %q", members[0].Module, members[0].Name, q.Unit, s.Module, s.Name, s.Unit)
		}
		summary.Add(x)
	}
	e.leftOut = max(e.leftOut, len(members)-int(summary.Count()))
	q.Value = reductions[t.function](&summary)
	if summary.Count() == 0 {
		q.Value = math.NaN()
	}
	if t.function == "jain" {
		q.Unit = ""
	}
	return q, nil
}

// overSamples computes quantile or cdf from the samples of all the modules that match.
func (e *evaluation) overSamples(ctx context.Context, t term) (q module.Quantity, err error) {
	if e.Window.Var != "" {
		return q, fmt.Errorf("%s covers a whole run, and no window; for a percentile in each window give --take p95", t.function)
	}
	argument, err := evaluate(variableAnywhere().ReplaceAllStringFunc(t.argument, func(reference string) string {
		value, _ := e.run.operand(strings.Trim(reference, "${}"))
		return value
	}))
	if err != nil {
		return q, err
	}
	if t.function == "quantile" && !(argument.Unit == "" && argument.Value >= 0 && argument.Value <= 1) {
		return q, fmt.Errorf("quantile takes a share from 0 to 1, such as 0.95, and not %s", t.argument)
	}
	var samples stats.Quantiles
	var below, total float64
	var found bool
	var mismatch error
	err = e.Samples(ctx, e.run, func(r record.Info) Adder {
		if !t.results.matchSamples(r) {
			return nil
		}
		unit := r.Attr("unit")
		limit, fits := units.Rescale(argument.Value, cmp.Or(argument.Unit, unit), unit)
		if !fits || found && unit != q.Unit {
			mismatch = fmt.Errorf("the unit %q of %s %s does not fit", unit, r.Module, r.Name)
		}
		q.Unit, found = unit, true
		return func(x, weight float64) {
			samples.Add(x, weight)
			total += weight
			if x <= limit {
				below += weight
			}
		}
	})
	switch {
	case err != nil || mismatch != nil:
		return q, cmp.Or(err, mismatch)
	case !found || !e.Whole(e.run, true):
		return q, NothingError(needsSamples(t.function, t.results))
	case t.function == "cdf":
		return module.Quantity{Value: below / total}, nil
	}
	q.Value = samples.Quantile(argument.Value)
	return q, nil
}

// evaluate computes a NED expression. A truth value counts as 1 or 0.
func evaluate(text string) (q module.Quantity, err error) {
	expression, err := ned.ParseExpression(text, 0)
	var value ned.Value
	if err == nil {
		value, err = expression.Eval()
	}
	if err != nil {
		line, _, _ := strings.Cut(err.Error(), "\n")
		_, reason, _ := strings.Cut(line, " ") // the place is in a text that the user never saw
		return q, errors.New(reason)
	}
	switch x := value.Plain().(type) {
	case module.Quantity:
		q = x
	case float64:
		q.Value = x
	case int64:
		q.Value = float64(x)
	case bool:
		if x {
			q.Value = 1
		}
	default:
		err = fmt.Errorf("%s is no number", value)
	}
	return q, err
}

// InUnit evaluates a quantity such as "2ms" or "1h 30min".
func InUnit(quantity, unit string) (float64, bool) {
	q, err := evaluate(quantity)
	if x, ok := units.Rescale(q.Value, q.Unit, unit); ok && err == nil {
		return x, true
	}
	return 0, false
}
