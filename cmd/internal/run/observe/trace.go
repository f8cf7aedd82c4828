// Package observe looks into runs event by event, for a trace or a profile.
package observe

import (
	"bufio"
	"cmp"
	"fmt"
	"os"

	"github.com/nedsim/nedsim/cmd/internal/present/tabulate"
	"github.com/nedsim/nedsim/module"
)

// A Trace is a CSV file with a row for each event of one run.
type Trace struct {
	file *os.File
	rows *bufio.Writer
	err  error
}

// CreateTrace starts a trace.
func CreateTrace(path string) (*Trace, error) {
	file, err := os.Create(path)
	if err != nil {
		return nil, traceError(err)
	}
	t := &Trace{file: file, rows: bufio.NewWriterSize(file, 64<<10)}
	_, t.err = t.rows.WriteString("event,time,module,message\n")
	return t, nil
}

// Follow writes the events of a simulation.
func (t *Trace) Follow(sim *module.Simulation) {
	sim.AddObserver(func(msg *module.Message) { t.add(sim, msg) })
}

func (t *Trace) add(sim *module.Simulation, msg *module.Message) {
	_, t.err = fmt.Fprintf(t.rows, "%d,%s,%s,%s\n", sim.Events(), sim.Resolution().Format(sim.Now()),
		tabulate.Cell(msg.Owner().Path()), tabulate.Cell(msg.Name()))
	if t.err != nil {
		msg.Owner().Fail("%w", traceError(t.err))
	}
}

// Close writes the rest of the trace. It does not repeat an error that has failed the run.
func (t *Trace) Close() error {
	if err := cmp.Or(t.rows.Flush(), t.file.Close()); err != nil && t.err == nil {
		return traceError(err)
	}
	return nil
}

func traceError(err error) error {
	return fmt.Errorf("cannot write the trace: %w; give --trace a file in a folder that is writable and has room", err)
}
