package inspector

import (
	"slices"
	"strings"

	"github.com/nedsim/nedsim/kernel"
	"github.com/nedsim/nedsim/module"
)

// Bounds on what is kept of the past.
const (
	historyLength  = 300
	logLength      = 1000
	longestLogLine = 2000
	// Tracing causes lists the event set at each event, which is too slow for a larger one.
	mostTraced = 128
)

// A pastEvent is a copy, since the message itself is changed and reused.
type pastEvent struct {
	number           uint64
	cause            uint64 // the event that sent the message; 0 if unknown
	time, sent       module.Time
	receiver, sender *module.Module
	self             bool
	name             string
	kind             int
	id               uint32
	message          *module.Message
	fingerprint      kernel.Fingerprint
}

// An origin says in which event a pending message was sent.
type origin struct {
	sequence      uint64
	sent, arrives module.Time
	event         uint64
}

// history is the latest events, without gaps, and the latest lines of the log.
type history struct {
	events         module.Queue[pastEvent]
	lines          module.Queue[module.LogEntry]
	origins        map[*module.Message]origin // nil if unknown
	tooManyPending bool                       // to trace causes
}

func (h *history) len() int { return h.events.Len() }

// span estimates how much simulated time a full history covers.
func (h *history) span() module.Time {
	n := h.len()
	if n < 2 {
		return 0
	}
	gap := (h.events.At(n-1).time - h.events.At(0).time) / module.Time(n-1)
	return min(gap, module.Forever/historyLength) * historyLength
}

func (h *history) addLine(line module.LogEntry) {
	if len(line.Text) > longestLogLine {
		line.Text = strings.ToValidUTF8(line.Text[:longestLogLine], "") + "…"
	}
	h.lines.Push(line)
	if h.lines.Len() > logLength {
		h.lines.Pop()
	}
}

// addEvent records the message that is about to be handled.
func (h *history) addEvent(sim *module.Simulation, msg *module.Message) {
	event := pastEvent{
		number: sim.Events(), time: sim.Now(), sent: msg.SendingTime(), receiver: msg.Owner(), sender: msg.Sender(),
		self: msg.IsSelf(), name: msg.Name(), kind: msg.Kind(), id: msg.ID(), message: msg, fingerprint: sim.Fingerprint(),
	}
	if known, ok := h.origins[msg]; ok && known.sent == event.sent && known.arrives <= event.time {
		event.cause = known.event
	} else if h.origins != nil {
		event.cause = event.number - 1
	} else {
		event.cause = h.guessCause(event)
	}
	h.noteCauses(sim, event.number-1)
	h.events.Push(event)
	if h.len() > historyLength {
		h.events.Pop()
	}
}

// noteCauses ascribes the pending messages that are new to the latest event that has been handled.
func (h *history) noteCauses(sim *module.Simulation, latest uint64) {
	if h.tooManyPending {
		return
	}
	pending := sim.Pending()
	h.tooManyPending = len(pending) > mostTraced
	if h.tooManyPending {
		h.origins = nil
		return
	}
	if h.origins == nil {
		latest = 0
	}
	origins := make(map[*module.Message]origin, len(pending))
	for _, msg := range pending {
		known := h.origins[msg]
		if _, sequence := msg.Order(); sequence != known.sequence {
			known = origin{sequence, msg.SendingTime(), msg.ArrivalTime(), latest}
		}
		origins[msg] = known
	}
	h.origins = origins
}

// guessCause returns the sender's last event at the time of sending.
func (h *history) guessCause(event pastEvent) uint64 {
	for i := h.len() - 1; i >= 0; i-- {
		if earlier := h.events.At(i); earlier.receiver == event.sender && earlier.time <= event.sent {
			return earlier.number
		}
	}
	return 0
}

// skip notes that events have gone by unrecorded. Their log lines are missing too, except for warnings, so only warnings stay.
func (h *history) skip() {
	h.events, h.origins = module.Queue[pastEvent]{}, nil
	for range h.lines.Len() {
		if line := h.lines.Pop(); line.Level == module.LogWarn {
			h.lines.Push(line)
		}
	}
}

func (h *history) fingerprintAt(number uint64) *kernel.Fingerprint {
	for event := range h.events.All() {
		if event.number == number {
			return &event.fingerprint
		}
	}
	return nil
}

type eventRow struct {
	Number   uint64 `json:"number"`
	Cause    uint64 `json:"cause"`
	Time     string `json:"time"`
	Module   int    `json:"module"`
	Path     string `json:"path"`
	Sender   int    `json:"sender"`
	From     string `json:"from"` // empty for a timer
	Name     string `json:"name"`
	Kind     int    `json:"kind"`
	Message  uint32 `json:"message"`
	Location int    `json:"location"` // the submodule of the scene that it happened in, or outside
}

// rows returns the last events, at most n.
func (h *history) rows(n int, scope *module.Module) []eventRow {
	rows := []eventRow{}
	for i := max(0, h.len()-n); i < h.len(); i++ {
		e := h.events.At(i)
		row := eventRow{
			Number: e.number, Cause: e.cause, Time: formatTime(e.receiver, e.time), Module: e.receiver.ID(), Path: shortPath(e.receiver),
			Sender: e.sender.ID(), Name: e.name, Kind: e.kind, Message: e.id, Location: nodeOf(e.receiver, scope),
		}
		if !e.self {
			row.From = shortPath(e.sender)
		}
		rows = append(rows, row)
	}
	return rows
}

type logRow struct {
	Event uint64 `json:"event"`
	Time  string `json:"time"`
	Path  string `json:"path"`
	Level string `json:"level"`
	Text  string `json:"text"`
	Head  bool   `json:"head"` // it announces an event, and is no line of the model's
}

// log returns the last events and lines of a module and all inside it, in the order in which they happened.
func (h *history) log(within *module.Module) []logRow {
	const mostRows = 400
	rows := []logRow{}
	for e := range h.events.All() {
		if contains(within, e.receiver) {
			text := "timer " + e.name
			if !e.self {
				text = e.name + " from " + shortPath(e.sender)
			}
			rows = append(rows, logRow{e.number, formatTime(e.receiver, e.time), shortPath(e.receiver), "", text, true})
		}
	}
	for line := range h.lines.All() {
		owner, path := line.Source.AsModule(), line.Source.Path()
		if owner == nil {
			owner = line.Source.Parent()
		} else {
			path = shortPath(owner)
		}
		if contains(within, owner) {
			rows = append(rows, logRow{line.Event, formatTime(within, line.Time), path, line.Level.String(), line.Text, false})
		}
	}
	slices.SortStableFunc(rows, func(a, b logRow) int { return int(int64(a.Event - b.Event)) })
	return rows[max(0, len(rows)-mostRows):]
}
