package campaign

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/nedsim/nedsim/cmd/internal/run/progress"
	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/module"
)

const (
	maxWarnings = 20      // at the default log level
	maxRepeats  = 5       // runs that show a warning of one kind
	maxHeld     = 8 << 20 // bytes of log that wait for their turn
)

type line struct {
	text    string
	warning bool
}

// kind is the same for the warnings that several runs give for one reason: their first words, without numbers.
func (l line) kind() string {
	const enough = 5
	_, text, _ := strings.Cut(l.text, "warning: ")
	words := strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) })
	return strings.Join(words[:min(len(words), enough)], " ")
}

// A backlog is what a run has said before its turn.
type backlog struct {
	lines   []line
	outcome *Outcome // once it has ended
}

// An orderedOutput puts the output of concurrent runs in order. The run whose turn it
// is prints at once. The others are held back, and wait if too much is held;
// since runs start in order, the one they wait for is always under way.
type orderedOutput struct {
	log    io.Writer
	done   func(Outcome)
	bar    *progress.Bar
	capped bool

	mutex         sync.Mutex
	turnChanged   *sync.Cond
	turn          int
	held          map[int]*backlog
	heldBytes     int
	shown, hidden int              // warnings
	shownIn       map[string][]int // the turns, by kind of warning
}

func newOrderedOutput(o Options, bar *progress.Bar) *orderedOutput {
	out := &orderedOutput{log: o.Log, done: o.Done, bar: bar, capped: o.LogLevel <= module.LogWarn, held: map[int]*backlog{}, shownIn: map[string][]int{}}
	out.turnChanged = sync.NewCond(&out.mutex)
	return out
}

// begin starts counting turns anew.
func (out *orderedOutput) begin() { out.turn = 0 }

func (out *orderedOutput) print(turn int, l line) {
	out.mutex.Lock()
	defer out.mutex.Unlock()
	for turn != out.turn && out.heldBytes > maxHeld {
		out.turnChanged.Wait()
	}
	if turn == out.turn {
		out.write(l)
		return
	}
	b := out.backlogOf(turn)
	if out.capped && len(b.lines) >= maxWarnings {
		out.hidden++
		return
	}
	b.lines = append(b.lines, l)
	out.heldBytes += len(l.text)
}

// end must be called once for every turn.
func (out *orderedOutput) end(turn int, o Outcome) {
	out.mutex.Lock()
	defer out.mutex.Unlock()
	out.backlogOf(turn).outcome = &o
	for b := out.held[out.turn]; b != nil; b = out.held[out.turn] {
		for _, l := range b.lines {
			out.write(l)
			out.heldBytes -= len(l.text)
		}
		if b.lines = nil; b.outcome == nil {
			break
		}
		if out.done != nil && b.outcome.Status != Missing {
			out.bar.Aside(func() { out.done(*b.outcome) })
		}
		delete(out.held, out.turn)
		out.turn++
	}
	out.turnChanged.Broadcast()
}

func (out *orderedOutput) backlogOf(turn int) *backlog {
	if out.held[turn] == nil {
		out.held[turn] = &backlog{}
	}
	return out.held[turn]
}

func (out *orderedOutput) write(l line) {
	if l.warning && out.capped {
		turns := out.shownIn[l.kind()]
		isNewRun := !slices.Contains(turns, out.turn)
		if out.shown == maxWarnings || isNewRun && len(turns) == maxRepeats {
			out.hidden++
			return
		}
		if isNewRun {
			out.shownIn[l.kind()] = append(turns, out.turn)
		}
		out.shown++
	}
	out.bar.Aside(func() { fmt.Fprintln(out.log, phrase.PrintableLines(l.text)) })
}
