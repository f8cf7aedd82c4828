package races

import (
	"encoding/json"
	"math"
)

// A Verdict is what a search concludes.
type Verdict string

// The verdicts.
const (
	Clear        Verdict = "clear"        // no order fails, and all give the same results
	Differs      Verdict = "differs"      // no order fails, but results depend on the order
	Racy         Verdict = "race"         // a failure depends on the order
	Unrepeatable Verdict = "unrepeatable" // two runs in the same order differ
	Broken       Verdict = "fails"        // no order avoids the default order's failure
)

// A Report is the result of searching one run. It is also the command's JSON.
type Report struct {
	Run     int     `json:"run"`
	Verdict Verdict `json:"verdict"`
	Events  uint64  `json:"events"`  // in the default order, like Time and Ties
	Time    string  `json:"simTime"` // times are exact decimals, in seconds
	Ties    uint64  `json:"ties"`
	Cut     bool    `json:"cut"`     // whether the event budget ended the runs
	Orders  int     `json:"orders"`  // how many were tried besides the default
	Failing int     `json:"failing"` // how many of those failed
	Partial int     `json:"partial"` // how many were given only the start of the run, and passed that

	Failure     *Failure     `json:"failure,omitempty"`
	Race        *Race        `json:"race,omitempty"`
	Divergence  *Divergence  `json:"divergence,omitempty"`
	SharedState bool         `json:"sharedState,omitempty"` // runs differ only when they go side by side
	Differences []Difference `json:"differences,omitempty"`
	Replay      string       `json:"replay,omitempty"` // the command that shows the failure again
}

// A Failure is the error that ended a run.
type Failure struct {
	Event   uint64 `json:"event"`
	Time    string `json:"time"`
	Module  string `json:"module"`
	Message string `json:"message"`
}

// An Event is the arrival of a message.
type Event struct {
	Number  uint64 `json:"event,omitempty"`
	Time    string `json:"time"`
	Module  string `json:"module"`
	Message string `json:"message"`
	Sender  string `json:"sender,omitempty"` // empty for a timer
}

// A Race is two orders that differ as little as the search could make them, of which one fails.
type Race struct {
	DefaultFails bool  `json:"defaultFails"`
	Ties         []Tie `json:"reorderings"` // the first of the ties that the two decide differently
	Swaps        int   `json:"reorderingCount"`
	Unfinished   bool  `json:"unfinished,omitempty"` // the budget ended the narrowing
	Failing      Trace `json:"failing"`
	Passing      Trace `json:"passing"`
	// Later is set if the passing order only gets past this failure, and meets another.
	Later *Failure `json:"laterFailure,omitempty"`
	// Survivor is then a seeded order that never fails, if there is one.
	Survivor *Order `json:"survivor,omitempty"`
}

// A Tie is events with the same time and priority, in insertion order.
type Tie struct {
	Event    uint64  `json:"event"`
	Time     string  `json:"time"`
	Priority int     `json:"priority"`
	Tied     []Event `json:"tied"`
	Chosen   int     `json:"chosen"` // the index of the one that the other order takes first
}

// A Trace is the events of an order around its first reordering.
type Trace struct {
	Order  Order   `json:"order"`
	Events []Event `json:"events"`
}

// A Divergence is where two runs in the same order part. An event is nil if that run had ended.
type Divergence struct {
	Event    uint64 `json:"event"` // 0 if the two have the same events
	Previous *Event `json:"previous"`
	First    *Event `json:"first"`
	Second   *Event `json:"second"`
}

// A Difference is a result that depends on the order.
type Difference struct {
	Module  string  `json:"module"`
	Name    string  `json:"name"`
	Default number  `json:"default"`
	Other   number  `json:"other"`
	Size    float64 `json:"size"` // relative to the larger of the two
	Order   Order   `json:"order"`
}

// A number is null in JSON unless it is finite.
type number float64

func (n number) MarshalJSON() ([]byte, error) {
	if math.IsNaN(float64(n)) || math.IsInf(float64(n), 0) {
		return []byte("null"), nil
	}
	return json.Marshal(float64(n))
}
