package campaign

import (
	"fmt"
	"io"
	"strings"
	"sync"

	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/module"
)

const (
	maxWarnings = 20      // at the default log level
	maxHeld     = 8 << 20 // bytes of log that wait for their turn
)

type line struct {
	text    string
	warning bool
}

// A backlog is what a run has said before its turn.
type backlog struct {
	lines   []line
	outcome *Outcome // once it has ended
}

// A console puts the output of concurrent runs in order. The run whose turn it
// is prints at once. The others are held back, and wait if too much is held;
// since runs start in order, the one they wait for is always under way.
type console struct {
	log      io.Writer
	done     func(Outcome)
	progress *Progress
	capped   bool

	mutex         sync.Mutex
	turnChanged   *sync.Cond
	turn          int
	held          map[int]*backlog
	heldBytes     int
	shown, hidden int // warnings
}

func newConsole(o Options) *console {
	c := &console{log: o.Log, done: o.Done, progress: o.Progress, capped: o.LogLevel <= module.LogWarn, held: map[int]*backlog{}}
	c.turnChanged = sync.NewCond(&c.mutex)
	return c
}

// begin starts counting turns anew.
func (c *console) begin() { c.turn = 0 }

func (c *console) print(turn int, l line) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	for turn != c.turn && c.heldBytes > maxHeld {
		c.turnChanged.Wait()
	}
	if turn == c.turn {
		c.write(l)
		return
	}
	b := c.backlogOf(turn)
	if c.capped && len(b.lines) >= maxWarnings {
		c.hidden++
		return
	}
	b.lines = append(b.lines, l)
	c.heldBytes += len(l.text)
}

// end must be called once for every turn.
func (c *console) end(turn int, o Outcome) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.backlogOf(turn).outcome = &o
	for b := c.held[c.turn]; b != nil; b = c.held[c.turn] {
		for _, l := range b.lines {
			c.write(l)
			c.heldBytes -= len(l.text)
		}
		if b.lines = nil; b.outcome == nil {
			break
		}
		if c.done != nil && b.outcome.Status != Missing {
			c.progress.aside(func() { c.done(*b.outcome) })
		}
		delete(c.held, c.turn)
		c.turn++
	}
	c.turnChanged.Broadcast()
}

func (c *console) backlogOf(turn int) *backlog {
	if c.held[turn] == nil {
		c.held[turn] = &backlog{}
	}
	return c.held[turn]
}

func (c *console) write(l line) {
	if l.warning && c.capped {
		if c.shown == maxWarnings {
			c.hidden++
			return
		}
		c.shown++
	}
	c.progress.aside(func() { fmt.Fprintln(c.log, printable(l.text)) })
}

// printable keeps a model's text from steering the terminal, but leaves its lines and tabs.
func printable(text string) string {
	var clean strings.Builder
	for {
		at := strings.IndexAny(text, "\n\t")
		if at < 0 {
			return clean.String() + phrase.Printable(text)
		}
		clean.WriteString(phrase.Printable(text[:at]) + text[at:at+1])
		text = text[at+1:]
	}
}
