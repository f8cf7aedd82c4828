package races

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/nedsim/nedsim/kernel/phrase"
)

const (
	mostDifferences = 20
	mostTied        = 8
)

const cures = `The usual cures:
  - Give the event that must come first a more urgent priority, with SetPriority(-1).
    That holds only as long as the link has no delay.
  - Keep the state in the module that decides, instead of asking another by a method call.
  - Ask by message too, so that the question cannot overtake what was sent before it.
`

// A Command returns the command line that runs an order under a subcommand, "races" or "view".
type Command func(subcommand string, order Order) string

// WriteText prints the report for a person.
func (r *Report) WriteText(w io.Writer, command Command) {
	switch r.Verdict {
	case Racy:
		r.writeRace(w, command)
	case Unrepeatable:
		r.writeDivergence(w)
	case Broken:
		why := fmt.Sprintf("it does in %d of %d other orders too, and none gets past the failure", r.Failing, r.Orders-r.Partial)
		if r.Ties == 0 {
			why = "no two events tie up to the failure, so every order is this one"
		}
		fmt.Fprintf(w, "The model fails, but not by a race: %s.\n\n%s\n", why, indent(r.Failure.Message))
	case Differs:
		fmt.Fprintf(w, "No order fails, but the order of ties changes %s.\n%s\n\n", phrase.Plural(len(r.Differences), "result"), r.effort())
		r.writeDifferences(w)
		fmt.Fprintf(w, "\nThe results of one order:\n  %s\n", command("races", r.Differences[0].Order))
	default:
		fmt.Fprintf(w, "No race found.\n%s\n", r.effort())
	}
}

func (r *Report) effort() string {
	text := fmt.Sprintf("The default order and %s ran to t=%ss, with %s and %s.", phrase.Plural(r.Orders-r.Partial, "other"), r.Time, phrase.Plural(r.Events, "event"), phrase.Plural(r.Ties, "tie"))
	if r.Ties == 0 {
		text = fmt.Sprintf("None of the %s up to t=%ss ties with another, so there is only one order.", phrase.Plural(r.Events, "event"), r.Time)
	}
	if r.Partial > 0 {
		text += fmt.Sprintf("\n%d more tried only the start of the run; --orders %d runs them all to the end.", r.Partial, r.Orders)
	}
	if r.Cut {
		text += "\nThe model had not ended by then; --events looks further."
	}
	return text
}

func (r *Report) writeRace(w io.Writer, command Command) {
	race := r.Race
	if race.DefaultFails {
		fmt.Fprintf(w, "Race: the model fails in the default order, and in %d of %d others.\n\n", r.Failing, r.Orders-r.Partial)
	} else {
		fmt.Fprintf(w, "Race: the model passes in the default order, but fails in %d of %d others.\n\n", r.Failing, r.Orders-r.Partial)
	}
	if r.Failure != nil {
		fmt.Fprintf(w, "%s\n\n", indent(r.Failure.Message))
	}
	effect := "cause"
	if race.DefaultFails {
		effect = "avoid"
	}
	swaps := phrase.Plural(race.Swaps, "reordering")
	if race.Unfinished {
		swaps = "at most " + swaps
	}
	fmt.Fprintf(w, "It takes %s to %s this.\n", swaps, effect)
	writeTies(w, race.Ties)
	if more := race.Swaps - len(race.Ties); more > 0 {
		fmt.Fprintf(w, "(and %d more)\n", more)
	}
	fmt.Fprintln(w)
	race.writeOrders(w, r.Failure)
	fmt.Fprintf(w, "\n%s\nReplay the failure, or watch it:\n  %s\n  %s\n", cures, command("races", race.Failing.Order), command("view", race.Failing.Order))
	switch {
	case race.Survivor != nil:
		fmt.Fprintf(w, "An order that does not fail:\n  %s\n", command("races", *race.Survivor))
	case race.Later != nil:
		fmt.Fprintf(w, "An order that gets past this failure, though it fails at t=%ss:\n  %s\n", race.Later.Time, command("races", race.Passing.Order))
	case race.DefaultFails:
		fmt.Fprintf(w, "An order that does not fail:\n  %s\n", command("races", race.Passing.Order))
	}
}

func writeTies(w io.Writer, ties []Tie) {
	for _, tie := range ties {
		fmt.Fprintf(w, "At t=%ss, %d events of priority %d tie for event %d:\n", tie.Time, len(tie.Tied), tie.Priority, tie.Event)
		table := newTable(w)
		for i, event := range tie.Tied {
			switch {
			case i == 0:
				fmt.Fprintf(table, "  %d. %s\tfirst by default\n", i+1, event)
			case i == tie.Chosen:
				fmt.Fprintf(table, "  %d. %s\tfirst when reordered\n", i+1, event)
			case i < mostTied:
				fmt.Fprintf(table, "  %d. %s\t\n", i+1, event)
			}
		}
		table.flush()
	}
}

// writeOrders prints the default order on the left and the other on the right.
func (race *Race) writeOrders(w io.Writer, failure *Failure) {
	passing, failing := race.Passing.cells(nil), race.Failing.cells(failure)
	left, right, heading := passing, failing, "default order: passes\treordered: fails"
	first := race.Passing.Events
	if race.DefaultFails {
		left, right, heading = failing, passing, "default order: fails\treordered: gets past it"
	}
	if len(first) == 0 {
		return
	}
	table := newTable(w)
	fmt.Fprintf(table, "  event\t%s\n", heading)
	cell := func(cells []string, row int) string {
		if row < len(cells) {
			return cells[row]
		}
		return ""
	}
	for row := range max(len(left), len(right)) {
		number := ""
		if row < max(len(race.Passing.Events), len(race.Failing.Events)) {
			number = strconv.FormatUint(first[0].Number+uint64(row), 10)
		}
		fmt.Fprintf(table, "  %s\t%s\t%s\n", number, cell(left, row), cell(right, row))
	}
	table.flush()
}

func (t Trace) cells(failure *Failure) []string {
	var cells []string
	for _, event := range t.Events {
		if failure != nil && failure.Event == event.Number {
			return append(cells, event.String()+"  <- fails")
		}
		cells = append(cells, event.String())
	}
	if failure != nil {
		cells = append(cells, fmt.Sprintf("... fails at event %d, t=%ss", failure.Event, failure.Time))
	}
	return cells
}

func (r *Report) writeDivergence(w io.Writer) {
	d := r.Divergence
	switch {
	case d.Event == 0 && len(r.Differences) == 0:
		fmt.Fprintln(w, "Not repeatable: a second run in the same order has other events than the first.")
	case d.Event == 0:
		fmt.Fprintf(w, "Not repeatable: two runs in the same order differ in %s.\n\n", phrase.Plural(len(r.Differences), "result"))
		r.writeDifferences(w)
	default:
		fmt.Fprintf(w, "Not repeatable: two runs in the same order first differ at event %d.\n\n", d.Event)
		table := newTable(w)
		row := func(label string, event *Event) {
			if event == nil {
				fmt.Fprintf(table, "  %s\t\thas ended\n", label)
			} else {
				fmt.Fprintf(table, "  %s\tt=%ss\t%s\n", label, event.Time, event)
			}
		}
		if d.Previous != nil {
			row("the event before", d.Previous)
		}
		row("one run", d.First)
		row("the other", d.Second)
		table.flush()
	}
	if r.SharedState {
		fmt.Fprint(w, `
A run by itself is repeatable, and differs only beside another. So the modules use a package variable,
which all runs of "nedsim run" share. Make it a field of the module or, if several modules need it,
keep it in module.Shared[T](m.Simulation()). Other orders were not tried.
`)
		return
	}
	fmt.Fprint(w, `
In Go the usual cause is ranging over a map: range over slices.Sorted(maps.Keys(m)) instead.
Others are package variables, which outlast a run, math/rand, the wall clock and goroutines.
Look at the module that sent or scheduled the event. Other orders were not tried.
`)
}

func (r *Report) writeDifferences(w io.Writer) {
	table := newTable(w)
	fmt.Fprintln(table, "  module\tresult\tdefault\tfarthest\tdifference\torder")
	for _, d := range r.Differences[:min(len(r.Differences), mostDifferences)] {
		fmt.Fprintf(table, "  %s\t%s\t%.6g\t%.6g\t%.3g%%\t%s\n", phrase.Printable(d.Module), phrase.Printable(d.Name), d.Default, d.Other, 100*d.Size, d.Order)
	}
	table.flush()
	if more := len(r.Differences) - mostDifferences; more > 0 {
		fmt.Fprintf(w, "  and %d smaller ones, which --json lists\n", more)
	}
}

// WriteText prints the reorderings, and then the failure with the events before it, or the results.
func (r *Replayed) WriteText(w io.Writer) {
	writeTies(w, r.Ties)
	table := newTable(w)
	if r.Failure == nil {
		fmt.Fprintf(w, "Order %s passes, with %s.\n", r.Order, phrase.Plural(r.Count, "event"))
		for _, result := range r.Results {
			fmt.Fprintf(table, "  %s\t%s\t%.6g\n", phrase.Printable(result.Module), phrase.Printable(result.Name), result.Value)
		}
		table.flush()
		return
	}
	fmt.Fprintf(w, "Order %s fails. Its last events:\n", r.Order)
	for _, event := range r.Events {
		fmt.Fprintf(table, "  %d\tt=%ss\t%s\n", event.Number, event.Time, event)
	}
	table.flush()
	fmt.Fprintf(w, "\n%s\n", indent(r.Failure.Message))
}

// String leaves the network's name out of the paths, so that two events fit on a line.
func (e Event) String() string {
	inside := func(path string) string {
		if _, rest, nested := strings.Cut(path, "."); nested {
			path = rest
		}
		return phrase.Printable(path)
	}
	if e.Sender == "" {
		return fmt.Sprintf("%s: timer %q", inside(e.Module), e.Message)
	}
	return fmt.Sprintf("%s: %q from %s", inside(e.Module), e.Message, inside(e.Sender))
}

func indent(text string) string { return "  " + strings.ReplaceAll(text, "\n", "\n  ") }

// A table aligns tab-separated cells, and leaves no spaces at the ends of lines.
type table struct {
	*tabwriter.Writer
	aligned *strings.Builder
	out     io.Writer
}

func newTable(w io.Writer) table {
	aligned := new(strings.Builder)
	return table{tabwriter.NewWriter(aligned, 0, 0, 3, ' ', 0), aligned, w}
}

func (t table) flush() {
	_ = t.Flush() // a strings.Builder cannot fail
	for line := range strings.Lines(t.aligned.String()) {
		fmt.Fprintln(t.out, strings.TrimRight(line, " \n"))
	}
}
